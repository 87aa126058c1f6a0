import { useThree } from "@react-three/fiber";
import { type ReactNode, useLayoutEffect } from "react";
import { Mesh, MeshLambertMaterial, Plane, Vector3 } from "three";
import type { Level, LevelDoors } from "../../index.ts";
import { LevelObject } from "../../three/index.ts";
import { setRoofsHatched } from "./hatching.ts";
import { useCutHeight } from "./shown-level.ts";
import { useDisposable } from "./use-disposable.ts";
import { withoutParts } from "./without-parts.ts";

/** The name by which the pointer finds what it can pick. */
export const PICKABLE = "pickable";

interface ModulesProps {
  readonly level: Level;
  readonly cut?: number;
  /** Their leaves then swing. */
  readonly doors?: LevelDoors;
}

/** A level's modules, without what lies above the height `cut`. */
export function Modules({ level, cut, doors }: ModulesProps): ReactNode {
  const object = useDisposable(() => new LevelObject(undefined, { nodes: false }), []);
  const { gl, invalidate } = useThree();
  useLayoutEffect(() => {
    const redraw = (): void => {
      gl.shadowMap.needsUpdate = true;
      invalidate();
    };
    void object.update(level, undefined, doors ?? null).ready.then(redraw);
    const clippingPlanes = planesUnder(cut);
    for (const mesh of object.children) {
      if (!(mesh instanceof Mesh)) continue;
      for (const material of [mesh.material].flat()) {
        Object.assign(material, { clippingPlanes, clipShadows: true });
        setRoofsHatched(material, cut !== undefined);
      }
    }
    redraw();
  }, [object, level, cut, doors, gl, invalidate]);
  return <primitive object={object} name={PICKABLE} />;
}

function planesUnder(height: number | undefined): Plane[] {
  return height === undefined ? [] : [new Plane(new Vector3(0, -1, 0), height)];
}

interface TintProps {
  readonly level: Level;
  readonly colour: string;
  readonly opacity?: number;
  /** Shows through whatever stands in front. */
  readonly xray?: boolean;
  /** Whether these are all of a level's placements, so that its walls and houses are tinted too. */
  readonly isWhole?: boolean;
}

/** Tints placements, by drawing them again in a translucent colour. */
export function Tint({ level, colour, opacity = 0.45, xray = false, isWhole = false }: TintProps): ReactNode {
  const object = useDisposable(() => new LevelObject(undefined, { shadows: false, nodes: false }), []);
  const cut = useCutHeight();
  const material = useDisposable(
    () =>
      new MeshLambertMaterial({
        color: colour,
        opacity,
        transparent: true,
        depthWrite: false,
        depthTest: !xray,
        clippingPlanes: planesUnder(xray ? undefined : cut),
        polygonOffset: true,
        polygonOffsetFactor: -1,
        polygonOffsetUnits: -1,
      }),
    [colour, opacity, xray, cut],
  );
  const invalidate = useThree((state) => state.invalidate);
  useLayoutEffect(() => {
    object.update(isWhole ? level : { ...level, kit: withoutParts(level.kit) });
    for (const mesh of object.children) if (mesh instanceof Mesh) mesh.material = material;
    invalidate();
  }, [object, level, isWhole, material, invalidate]);
  return <primitive object={object} />;
}
