import { useFrame, useThree } from "@react-three/fiber";
import { useCallback, useEffect, useMemo, useSyncExternalStore } from "react";
import type { Level } from "../level/placements.ts";
import { type LevelDoor, LevelDoors, type LevelDoorsOptions } from "../query/doors.ts";

/** In seconds. */
const SWING_TIME = 0.5;
/** In seconds. A canvas that draws on demand may have drawn its last frame long ago. */
const LONGEST_FRAME = 0.1;

/** The level's doors, swung in every frame. `swingTime` is half a second unless you give another. */
export function useDoors(level: Level, { swingTime = SWING_TIME }: LevelDoorsOptions = {}): LevelDoors {
  const doors = useMemo(() => new LevelDoors(level, { swingTime }), [level, swingTime]);
  const invalidate = useThree((state) => state.invalidate);
  useEffect(() => doors.subscribe(() => invalidate()), [doors, invalidate]);
  useFrame((_, seconds) => {
    if (doors.update(Math.min(seconds, LONGEST_FRAME))) invalidate();
  });
  return doors;
}

/** Whether a door is open. The component renders again when that changes. */
export function useDoorOpen(doors: LevelDoors, door: LevelDoor): boolean {
  const subscribe = useCallback((onChange: () => void) => doors.subscribe(onChange), [doors]);
  return useSyncExternalStore(subscribe, () => door.isOpen);
}
