import type { Domains, LocalWeights } from "../constraint.ts";
import type { VariantSet } from "../variant-sets.ts";

/** Returns a function for the chance that the search would now give a cell one of the `wanted` variants. */
export function createChanceEstimator(
  domains: Domains,
  wanted: VariantSet,
  localWeights?: LocalWeights,
): (cell: number) => number {
  const { sets } = domains;
  const members = new Int32Array(sets.rules.variantCount);
  const weightOf = (set: VariantSet, weights: ArrayLike<number>): number => {
    let sum = 0;
    for (let at = 0, count = sets.list(set, members); at < count; at++) sum += weights[members[at]];
    return sum;
  };
  /** NaN if nothing in the domain has a weight. */
  const shareOf = (domain: VariantSet, weights: ArrayLike<number>): number =>
    weightOf(sets.intersect(domain, wanted), weights) / weightOf(domain, weights);
  const chanceByDomain = new Map<VariantSet, number>();
  return (cell) => {
    const domain = domains.get(cell);
    const local = localWeights?.(cell);
    const chance = local ? shareOf(domain, local) : Number.NaN;
    if (!Number.isNaN(chance)) return chance;
    const known = chanceByDomain.get(domain) ?? (shareOf(domain, sets.rules.weights) || 0);
    chanceByDomain.set(domain, known);
    return known;
  };
}
