import { useThree } from "@react-three/fiber";
import type { Level } from "levelwave";
import { type ReactElement, type ReactNode, useEffect } from "react";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";

/** Puts a level in the middle of the view, in daylight, with a camera to orbit it. */
export function Stage({ level, children }: { level: Level; children: ReactNode }): ReactElement {
  const { camera, gl } = useThree();
  const [width, , depth] = level.size.map((cells, axis) => cells * level.kit.cellSize[axis]);
  const radius = Math.hypot(width, depth) / 2;

  useEffect(() => {
    camera.position.set(0, 2, 1.3).setLength(2.35 * radius);
    const controls = new OrbitControls(camera, gl.domElement);
    return () => controls.dispose();
  }, [camera, gl, radius]);

  return (
    <>
      <color attach="background" args={["#cfe0ea"]} />
      <hemisphereLight args={["#e4f0ff", "#a08c74", 1.5]} />
      <directionalLight
        args={["#fff3e0", 2.4]}
        position={[-0.6 * radius, radius, 0.5 * radius]}
        castShadow
        shadow-mapSize={[2048, 2048]}
        shadow-normalBias={0.1}
      >
        <orthographicCamera attach="shadow-camera" args={[-radius, radius, radius, -radius, 0, 3 * radius]} />
      </directionalLight>
      <group position={[-width / 2, 0, -depth / 2 - 6]}>{children}</group>
    </>
  );
}
