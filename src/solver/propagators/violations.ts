import type { Topology } from "../../topology/topology.ts";
import type { Constraint, Domains } from "../constraint.ts";
import type { Rules } from "../rules.ts";
import { EMPTY, VariantSets } from "../variant-sets.ts";

/**
 * Checks constraints against a finished level, in which -1 is a cell without a variant. For each constraint, returns
 * undefined if it holds, or else the cells that it blames, which may be none.
 */
export function findViolations(
  topology: Topology,
  rules: Rules,
  variants: Int32Array,
  constraints: readonly Constraint[],
): (number[] | undefined)[] {
  if (constraints.length === 0) return [];
  const sets = VariantSets.sharedBy(rules);
  return constraints.map((constraint) => {
    const blamed = new Set<number>();
    const domains: Domains = {
      topology,
      sets,
      get: (cell) => (variants[cell] < 0 ? EMPTY : sets.only(variants[cell])),
      // Reports success even on a violation, so that the constraint goes on and all offending cells are collected.
      restrict(cell, allowed) {
        if (variants[cell] >= 0 && !sets.has(allowed, variants[cell])) blamed.add(cell);
        return true;
      },
      fail(cell = -1) {
        blamed.add(cell);
        return false;
      },
    };
    const holds = (constraint.start(domains)?.propagate() ?? true) && blamed.size === 0;
    return holds ? undefined : [...blamed].filter((cell) => cell >= 0);
  });
}
