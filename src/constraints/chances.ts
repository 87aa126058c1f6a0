import type { Domains, LocalWeights } from "../solver/constraint.ts";
import type { VariantSet } from "../solver/variant-sets.ts";

/** For a cell as it is now, the chance that the search would give it one of the `wanted` variants. */
export function chancesOf(
  domains: Domains,
  wanted: VariantSet,
  localWeights?: LocalWeights,
): (cell: number) => number {
  const { sets } = domains;
  /** NaN if nothing in the domain has a weight. */
  const shareOf = (domain: VariantSet, weights: ArrayLike<number>): number => {
    const weightOf = (set: VariantSet): number =>
      sets.members(set).reduce((sum, variant) => sum + weights[variant], 0);
    return weightOf(sets.intersect(domain, wanted)) / weightOf(domain);
  };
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
