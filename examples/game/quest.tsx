import { useFrame } from "@react-three/fiber";
import type { LevelDoors, LevelMap } from "levelwave";
import { type ReactElement, useEffect, useMemo, useRef, useState } from "react";
import { AdditiveBlending, DoubleSide, type Group, type Vector3 } from "three";

/** In metres. */
const [TOUCH, DOOR_REACH] = [1.3, 2];

interface QuestOptions {
  readonly map: LevelMap;
  readonly doors: LevelDoors;
  readonly feet: Vector3;
  readonly onStatus: (text: string) => void;
  readonly onLeave: () => void;
}

/** The rules: the key opens the locked door, and the exit lies behind that. */
export function useQuest({ map, doors, feet, onStatus, onLeave }: QuestOptions): {
  hasKey: boolean;
  goal: Vector3;
} {
  const [key, exit] = useMemo(() => ["key", "exit"].map((tag) => map.markers(tag)[0].position), [map]);
  const [hasKey, setHasKey] = useState(false);
  const [status, setStatus] = useState("Find the key.");
  useEffect(() => onStatus(status), [status, onStatus]);

  useFrame(() => {
    if (feet.distanceTo(key) < TOUCH) setHasKey(true);
    if (feet.distanceTo(exit) < TOUCH) onLeave();
    const door = doors.nearest(feet, DOOR_REACH);
    if (door && (hasKey || !door.needsKey)) door.open(feet);

    const isLocked = doors.all.some(({ needsKey, isOpen }) => needsKey && !isOpen);
    if (hasKey) setStatus(isLocked ? "You have the key. Open the door." : "The door is open. Get out!");
    else setStatus(door?.needsKey ? "It is locked. Find the key." : "Find the key.");
  });
  return { hasKey, goal: hasKey ? exit : key };
}

export function Key(): ReactElement {
  const spinning = useRef<Group>(null);
  useFrame((_, seconds) => spinning.current?.rotateY(2 * seconds));
  const gold = <meshStandardMaterial color="#ffc400" emissive="#a86400" />;
  return (
    <group ref={spinning} position-y={1.1}>
      <mesh position-x={-0.55} rotation-x={Math.PI / 2} castShadow>
        <torusGeometry args={[0.3, 0.1]} />
        {gold}
      </mesh>
      <mesh position-x={0.3} castShadow>
        <boxGeometry args={[1.2, 0.16, 0.16]} />
        {gold}
      </mesh>
      {[0.5, 0.82].map((x) => (
        <mesh key={x} position={[x, 0, 0.2]} castShadow>
          <boxGeometry args={[0.16, 0.16, 0.4]} />
          {gold}
        </mesh>
      ))}
    </group>
  );
}

export function Exit(): ReactElement {
  return (
    <>
      <pointLight args={["#c08cff", 25, 12]} position-y={2} />
      <mesh position-y={0.05} rotation-x={Math.PI / 2}>
        <torusGeometry args={[1.1, 0.1]} />
        <meshBasicMaterial color="#c08cff" />
      </mesh>
      <mesh position-y={1.5}>
        <cylinderGeometry args={[1.1, 1.1, 3, 32, 1, true]} />
        <meshBasicMaterial color="#45208c" blending={AdditiveBlending} side={DoubleSide} transparent />
      </mesh>
    </>
  );
}
