import { useFrame } from "@react-three/fiber";
import { type ReactElement, useRef, useState } from "react";
import { type Group, Vector3 } from "three";
import type { ChunkChanges, EndlessWorld } from "../generate/endless/world.ts";
import type { LevelObjectOptions } from "../three/level-object.ts";
import { Level, type LevelObjectProps } from "./level.tsx";

export interface EndlessLevelProps
  extends Omit<LevelObjectOptions, "doors" | "replace">,
    Pick<LevelObjectProps, "replace"> {
  readonly world: EndlessWorld;
  /** How far from the camera chunks are made, in metres. @default the width of two chunks */
  readonly radius?: number;
  readonly onChange?: (changes: ChunkChanges) => void;
}

/** Shows the part of a world that is around the camera, and makes one chunk a frame at most. */
export function EndlessLevel({ world, radius, onChange, ...options }: EndlessLevelProps): ReactElement {
  const group = useRef<Group>(null);
  const [shown, setShown] = useState(() => ({ world, ...world.join() }));
  useFrame(({ camera, invalidate }) => {
    const point = camera.getWorldPosition(new Vector3());
    const changes = world.follow(group.current?.worldToLocal(point) ?? point, { radius, limit: 1 });
    if (changes || shown.world !== world) setShown({ world, ...world.join() });
    if (!changes) return;
    onChange?.(changes);
    invalidate();
  });
  return (
    <group ref={group}>
      <Level level={shown.level} origin={shown.origin} {...options} />
    </group>
  );
}
