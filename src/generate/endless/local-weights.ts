import type { CompiledKit } from "../../kit/compile.ts";
import type { Module } from "../../kit/kit.ts";
import type { Constraint, Domains } from "../../solver/constraint.ts";
import type { WeightsAt } from "../../solver/heuristics/variant-pickers.ts";
import type { Grid } from "../../topology/grid.ts";
import type { Vec3 } from "../../topology/space.ts";

/**
 * Applies a world's `weight` to a grid whose first cell lies at `x` and `z`.
 * `preference` bans the modules of weight 0 from every cell that has another choice.
 */
export function localWeights(
  { variants }: CompiledKit,
  weight: (module: Module, cell: Vec3) => number,
  grid: Grid,
  x: number,
  z: number,
): { weightsAt: WeightsAt; preference: Constraint } {
  const [weights, candidates] = [new Float64Array(variants.length), new Int32Array(variants.length)];

  /** Fills `weights` for what a cell may still become, and returns those of them that are wanted there. */
  function weigh(index: number, domains: Domains): number[] {
    const [across, y, along] = grid.cellAt(index);
    const cell: Vec3 = [x + across, y, z + along];
    const count = domains.sets.list(domains.get(index), candidates);
    const wanted: number[] = [];
    let factor = 0;
    for (let at = 0; at < count; at++) {
      const { module, weight: own } = variants[candidates[at]];
      // A module's variants are numbered in a row, so `weight` is asked once for each module.
      if (at === 0 || module !== variants[candidates[at - 1]].module)
        factor = Math.max(0, weight(module, cell)) || 0;
      weights[candidates[at]] = own * factor;
      if (factor > 0) wanted.push(candidates[at]);
    }
    return wanted;
  }

  return {
    weightsAt(index, domains) {
      weigh(index, domains);
      return weights;
    },
    preference: {
      start(domains) {
        for (let index = 0; index < grid.cellCount; index++) {
          const wanted = weigh(index, domains);
          if (wanted.length > 0 && wanted.length < domains.sets.size(domains.get(index)))
            domains.restrict(index, domains.sets.of(wanted));
        }
        return undefined;
      },
    },
  };
}
