import { isCoveredBy, reachesUp } from "../../navigation/covered-floors.ts";
import type { Walkability } from "../../navigation/walkability.ts";
import type { Blockers } from "../../solver/propagators/network.ts";
import { Relation } from "../../solver/propagators/relation.ts";
import { DOWN, UP } from "../../topology/space.ts";
import type { ConstraintContext } from "../context.ts";

/** Which floors the module above can take the headroom from. A floor's layer is its index among its variant's. */
export interface FloorCover {
  readonly floors: Walkability["floors"];
  /** Nothing if no floor can be covered. */
  readonly blockers?: Blockers;
  /** Whether it is the top of a block that others may stand on. Such a top may be used, but need not be reached. */
  isTop(variant: number, layer: number): boolean;
}

export function findFloorCover(
  { compiled, grid }: ConstraintContext,
  floors: Walkability["floors"],
): FloorCover {
  const { kit, variants, rules } = compiled;
  const covering = floors.map((own, variant) =>
    own.map((floor) => {
      const above = grid.size[1] > 1 && reachesUp(floor, kit) ? [...variants.keys()] : [];
      return new Set(
        above.filter((other) => rules.allows(variant, UP, other) && isCoveredBy(floor, variants[other], kit)),
      );
    }),
  );
  const layers = Math.max(0, ...floors.map((own) => own.length));
  const free = Array.from({ length: layers }, (_, layer) =>
    covering.some((own) => own[layer]?.size > 0)
      ? new Relation(variants.length, (variant, above) => covering[variant][layer]?.has(above) === false)
      : undefined,
  );
  const blockers: Blockers = {
    free,
    blockerOf: (cell) => grid.neighbour(cell, UP),
    blockedBy: (cell) => grid.neighbour(cell, DOWN),
  };
  return {
    floors,
    blockers: free.some(Boolean) ? blockers : undefined,
    isTop: (variant, layer) =>
      covering[variant][layer].size > 0 && floors[variant][layer].height >= kit.cellSize[1] - kit.agent.climb,
  };
}
