import { groupAlike, joinParts } from "../kit/geometry/merge-parts.ts";
import type { MeshPart } from "../kit/mesh.ts";
import type { Batch } from "../level/batches.ts";
import type { ColourBaker } from "../level/colour-baker.ts";
import { bodyOf, type Separation } from "../level/node-tree.ts";
import type { Level, Placement } from "../level/placements.ts";
import { placedContent } from "../level/poses.ts";

export interface BentPart {
  readonly part: MeshPart;
  /** The placement that each triangle belongs to. */
  readonly placements: readonly Placement[];
}

/** The geometry of a level whose placements are each bent differently, merged by material. */
export function bentParts(
  level: Level,
  batches: readonly Batch[],
  baker: ColourBaker | undefined,
  separationOf: (placement: Placement) => Separation,
): BentPart[] {
  const parts = batches.flatMap(({ module, placements }) =>
    placements.flatMap((placement) => {
      const body = bodyOf(placedContent(level, placement, module), separationOf(placement));
      return body.map((part) => ({ ...(baker?.bake(part) ?? part), placement }));
    }),
  );
  return groupAlike(parts).map((alike) => ({
    part: joinParts(alike),
    placements: alike.flatMap(({ indices, placement }) => Array(indices.length / 3).fill(placement)),
  }));
}
