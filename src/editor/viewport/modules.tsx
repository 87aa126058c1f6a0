import { useThree } from "@react-three/fiber";
import { type ReactNode, useLayoutEffect } from "react";
import { Mesh, MeshLambertMaterial } from "three";
import type { Level } from "../../index.ts";
import { LevelObject } from "../../three/index.ts";
import { useDisposable } from "./use-disposable.ts";

/** The name by which the pointer finds what it can pick. */
export const PICKABLE = "pickable";

export function Modules({ level }: { readonly level: Level }): ReactNode {
  const object = useDisposable(() => new LevelObject(undefined, { nodes: false }), []);
  const { gl, invalidate } = useThree();
  useLayoutEffect(() => {
    const redraw = (): void => {
      gl.shadowMap.needsUpdate = true;
      invalidate();
    };
    void object.update(level).ready.then(redraw);
    redraw();
  }, [object, level, gl, invalidate]);
  return <primitive object={object} name={PICKABLE} />;
}

interface TintProps {
  readonly level: Level;
  readonly colour: string;
  readonly opacity?: number;
  /** Shows through whatever stands in front. */
  readonly xray?: boolean;
}

/** Tints placements, by drawing them again in a translucent colour. */
export function Tint({ level, colour, opacity = 0.45, xray = false }: TintProps): ReactNode {
  const object = useDisposable(() => new LevelObject(undefined, { shadows: false, nodes: false }), []);
  const material = useDisposable(
    () =>
      new MeshLambertMaterial({
        color: colour,
        opacity,
        transparent: true,
        depthWrite: false,
        depthTest: !xray,
        polygonOffset: true,
        polygonOffsetFactor: -1,
        polygonOffsetUnits: -1,
      }),
    [colour, opacity, xray],
  );
  const invalidate = useThree((state) => state.invalidate);
  useLayoutEffect(() => {
    for (const mesh of object.update(level).children) if (mesh instanceof Mesh) mesh.material = material;
    invalidate();
  }, [object, level, material, invalidate]);
  return <primitive object={object} />;
}
