import type { Constraint } from "../constraint.ts";
import type { VariantSet } from "../variant-sets.ts";
import type { VariantTest } from "./restrict.ts";

export interface Preference {
  readonly cell: number;
  readonly test: VariantTest;
}

/** Tries each preference as a guess, in order, before any other. One that cannot hold is given up, and fails nothing. */
export function preferVariants(preferences: readonly Preference[]): Constraint {
  const firstAt = new Map(preferences.map(({ cell }, index) => [cell, index] as const).reverse());
  return {
    start(domains) {
      const { sets } = domains;
      const known = new Map<VariantTest, VariantSet>();
      for (const { test } of preferences) if (!known.has(test)) known.set(test, sets.where(test));
      let next = 0;
      return {
        propagate: () => true,
        changed(cell, before, after) {
          if (sets.size(after) > sets.size(before)) next = Math.min(next, firstAt.get(cell) ?? next);
        },
        propose() {
          for (; next < preferences.length; next++) {
            const { cell, test } = preferences[next];
            const variants = sets.intersect(domains.get(cell), known.get(test) ?? sets.all);
            if (sets.size(variants) > 0 && variants !== domains.get(cell)) return { cell, variants };
          }
          return undefined;
        },
      };
    },
  };
}
