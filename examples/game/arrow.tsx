import { useFrame } from "@react-three/fiber";
import type { LevelMap } from "levelwave";
import { type ReactElement, useRef } from "react";
import { type Group, Quaternion, Vector3 } from "three";

const UP = new Vector3(0, 1, 0);

interface ArrowProps {
  readonly map: LevelMap;
  readonly from: Vector3;
  readonly to: Vector3;
}

/** Points along the shortest way. If a shut door is in that way, the path ends there, so it points to the door. */
export function Arrow({ map, from, to }: ArrowProps): ReactElement {
  const arrow = useRef<Group>(null);
  useFrame((_, seconds) => {
    const corner = map.findPath(from, to).points.find((point) => point.distanceTo(from) > 1) ?? to;
    const heading = new Quaternion().setFromAxisAngle(UP, Math.atan2(corner.x - from.x, corner.z - from.z));
    arrow.current?.quaternion.slerp(heading, Math.min(1, 8 * seconds));
    arrow.current?.position.copy(from);
  });
  return (
    <group ref={arrow}>
      <mesh position={[0, 0.1, 1.5]} rotation-x={Math.PI / 2} scale-z={0.1}>
        <coneGeometry args={[0.22, 0.9]} />
        <meshBasicMaterial color="#1f7bff" depthTest={false} transparent />
      </mesh>
    </group>
  );
}
