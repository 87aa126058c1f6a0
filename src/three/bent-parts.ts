import { mergeParts } from "../kit/geometry/merge-parts.ts";
import type { MeshPart } from "../kit/mesh.ts";
import type { Level, Placement } from "../level/placements.ts";
import { placedMesh } from "../level/poses.ts";

export interface BentPart {
  readonly part: MeshPart;
  /** The placement that each triangle belongs to. */
  readonly placements: readonly Placement[];
}

/** The geometry of a level whose placements are each bent differently, merged by material. */
export function bentParts(level: Level, prepare: (part: MeshPart) => MeshPart): BentPart[] {
  const meshes = new Map(level.kit.modules.map(({ name, mesh }) => [name, mesh]));
  const parts = level.placements.flatMap((placement) => {
    const mesh = meshes.get(placement.module);
    return mesh ? placedMesh(level, placement, mesh).map((part) => ({ ...prepare(part), placement })) : [];
  });
  // Merging keeps the order of the parts that it joins.
  return mergeParts(parts).map((part) => ({
    part,
    placements: parts
      .filter(
        ({ material, normals, colours }) =>
          material === part.material && !normals === !part.normals && !colours === !part.colours,
      )
      .flatMap(({ indices, placement }) => Array(indices.length / 3).fill(placement)),
  }));
}
