import { useFrame } from "@react-three/fiber";
import type { LevelCollider } from "levelwave/three";
import { type ReactElement, useRef } from "react";
import { GreaterDepth, type Group, Quaternion, Vector3 } from "three";

/** In metres and seconds. */
const [SPEED, FALL_SPEED, LONGEST_FRAME] = [5.5, 8, 0.1];
const CAMERA_OFFSET = new Vector3(0, 24, 11);
const UP = new Vector3(0, 1, 0);

const held = new Set<string>();
addEventListener("keydown", ({ code }) => held.add(code));
addEventListener("keyup", ({ code }) => held.delete(code));
addEventListener("blur", () => held.clear());
const isHeld = (...codes: string[]): number => Number(codes.some((code) => held.has(code)));

interface PlayerProps {
  /** Where the player stands. It is moved in place, so the rest of the game can read it. */
  readonly feet: Vector3;
  readonly collider: LevelCollider;
  readonly paused?: boolean;
}

export function Player({ feet, collider, paused }: PlayerProps): ReactElement {
  const body = useRef<Group>(null);
  useFrame(({ camera }, elapsed) => {
    const seconds = Math.min(elapsed, LONGEST_FRAME);
    const x = isHeld("KeyD", "ArrowRight") - isHeld("KeyA", "ArrowLeft");
    const z = isHeld("KeyS", "ArrowDown") - isHeld("KeyW", "ArrowUp");
    const velocity = new Vector3(x, 0, z).setLength(paused ? 0 : SPEED);
    if (velocity.length() > 0)
      body.current?.quaternion.slerp(new Quaternion().setFromAxisAngle(UP, Math.atan2(x, z)), 10 * seconds);
    collider.moveCapsule(feet, velocity.setY(-FALL_SPEED).multiplyScalar(seconds));
    body.current?.position.copy(feet);
    camera.position.copy(feet).add(CAMERA_OFFSET);
    camera.lookAt(feet);
  });
  return (
    <group ref={body} name="Player">
      <pointLight args={["#ffc98a", 22, 16, 1.5]} position-y={2.8} />
      {/* Drawn after the level and before the body, so that it shows only where a wall hides the player. */}
      <mesh position-y={0.9} renderOrder={1}>
        <capsuleGeometry args={[0.36, 0.9]} />
        <meshBasicMaterial color="#5fb0ff" depthFunc={GreaterDepth} depthWrite={false} />
      </mesh>
      <group renderOrder={2}>
        <mesh position-y={0.7} castShadow>
          <coneGeometry args={[0.5, 1.4]} />
          <meshStandardMaterial color="#1f7bff" />
        </mesh>
        <mesh position-y={1.4} castShadow>
          <sphereGeometry args={[0.33]} />
          <meshStandardMaterial color="#1f7bff" />
        </mesh>
        <mesh position={[0, 1.38, 0.15]}>
          <sphereGeometry args={[0.25]} />
          <meshStandardMaterial color="#ffd2a8" />
        </mesh>
      </group>
    </group>
  );
}
