import type { Domains, LocalWeights } from "../constraint.ts";
import type { VariantSet } from "../variant-sets.ts";

/** For a cell as it is now, the chance that the search would give it one of the `wanted` variants. */
export function chancesOf(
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
  const usual = new Map<VariantSet, number>();
  return (cell) => {
    const domain = domains.get(cell);
    const local = localWeights?.(cell);
    const chance = local ? shareOf(domain, local) : Number.NaN;
    if (!Number.isNaN(chance)) return chance;
    const known = usual.get(domain) ?? (shareOf(domain, sets.rules.weights) || 0);
    usual.set(domain, known);
    return known;
  };
}
