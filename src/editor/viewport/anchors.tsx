import { useFrame, useThree } from "@react-three/fiber";
import { type ReactNode, useEffect } from "react";
import { Vector3 } from "three";
import type { Vec3 } from "../../index.ts";
import { HORIZON } from "./horizon.ts";

/** HTML that follows a point of the scene. Unlike the canvas it is sharp, can be read aloud and takes the focus. */
export function Anchor({ at, children }: { readonly at: Vec3; readonly children: ReactNode }): ReactNode {
  return (
    <div className="anchor" data-at={at.join()}>
      {children}
    </div>
  );
}

/** Inside the canvas: moves each `Anchor` of `layer` to where its point is drawn. */
export function AnchorTracking({ layer }: { readonly layer: HTMLElement }): ReactNode {
  const invalidate = useThree((state) => state.invalidate);
  useEffect(() => {
    const observer = new MutationObserver(() => invalidate());
    observer.observe(layer, { childList: true, subtree: true, attributeFilter: ["data-at"] });
    return () => observer.disconnect();
  }, [layer, invalidate]);

  useFrame(({ camera, size }) => {
    camera.updateMatrixWorld();
    for (const { dataset, style } of layer.querySelectorAll<HTMLElement>("[data-at]")) {
      const point = new Vector3().fromArray(dataset.at?.split(",").map(Number) ?? []);
      const isBeforeHorizon = HORIZON[0].distanceToPoint(point) >= 0;
      const { x, y, z } = point.project(camera);
      style.visibility =
        isBeforeHorizon && Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) <= 1 ? "visible" : "hidden";
      style.translate = `${Math.round(((1 + x) / 2) * size.width)}px ${Math.round(((1 - y) / 2) * size.height)}px`;
    }
  });
  return null;
}
