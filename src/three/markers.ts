import { Matrix4, Quaternion, Vector3 } from "three";
import type { Extras } from "../kit/mesh.ts";
import { placementMatrix } from "../level/batches.ts";
import type { Level, Placement } from "../level/placements.ts";

/** Where a tagged module stands: a spawn, an objective, a lamp. */
export interface Marker {
  readonly tags: readonly string[];
  /** The `data` of its module in the kit file. */
  readonly data?: Extras;
  readonly placement: Placement;
  /** The centre of its cell's floor, in metres. */
  readonly position: Vector3;
  readonly quaternion: Quaternion;
}

/** A marker for each placement whose module has `tag`, or has any tag if none is named. */
export function markersOf(level: Level, tag?: string): Marker[] {
  const modules = new Map(level.kit.modules.map((module) => [module.name, module]));
  const matrix = new Matrix4();
  return level.placements.flatMap((placement) => {
    const { tags = [], data } = modules.get(placement.module) ?? {};
    if (tag === undefined ? tags.length === 0 : !tags.includes(tag)) return [];
    placementMatrix(level, placement, matrix);
    const position = new Vector3().setFromMatrixPosition(matrix);
    return {
      tags,
      ...(data && { data }),
      placement,
      position,
      quaternion: new Quaternion().setFromRotationMatrix(matrix),
    };
  });
}
