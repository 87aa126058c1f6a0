import { useThree } from "@react-three/fiber";
import { type ReactNode, useLayoutEffect, useRef } from "react";
import { type Box3, type DirectionalLight, Sphere, Vector3 } from "three";

export const SUN = { colour: "#fff1dc", intensity: 2.4, direction: [-0.62, 0.78, 0.36] } as const;
/** The arguments of a `HemisphereLight`: sky colour, ground colour and intensity. */
export const SKY = ["#d9e5ff", "#e0cdb4", 1.55] as const;

const SHADOW_PIXELS = 2048;
/** In pixels of the shadow map. */
const SHADOW_NORMAL_BIAS = 1.5;

/** A sun whose shadows just cover `bounds`, and the sky's light. */
export function Lighting({ bounds }: { readonly bounds: Box3 }): ReactNode {
  const sun = useRef<DirectionalLight>(null);
  const { gl, invalidate } = useThree();
  useLayoutEffect(() => {
    if (!sun.current) return;
    const { position, target, shadow } = sun.current;
    const { center, radius } = bounds.getBoundingSphere(new Sphere());
    position.copy(center).addScaledVector(new Vector3(...SUN.direction).normalize(), 2 * radius);
    target.position.copy(center);
    target.updateMatrixWorld();
    Object.assign(shadow.camera, {
      left: -radius,
      right: radius,
      top: radius,
      bottom: -radius,
      near: radius / 2,
      far: 4 * radius,
    });
    shadow.camera.updateProjectionMatrix();
    shadow.normalBias = (SHADOW_NORMAL_BIAS * 2 * radius) / SHADOW_PIXELS;
    // Shadows are drawn again only when the level changes, not whenever the camera moves.
    gl.shadowMap.autoUpdate = false;
    gl.shadowMap.needsUpdate = true;
    invalidate();
  }, [bounds, gl, invalidate]);
  return (
    <>
      <hemisphereLight args={[...SKY]} />
      <directionalLight
        ref={sun}
        color={SUN.colour}
        intensity={SUN.intensity}
        castShadow
        shadow-mapSize={[SHADOW_PIXELS, SHADOW_PIXELS]}
      />
    </>
  );
}
