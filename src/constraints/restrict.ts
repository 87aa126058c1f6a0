import type { Constraint } from "../solver/constraint.ts";

/** Picks out variants by their number. */
export type VariantTest = (variant: number) => boolean;

/** Lets these cells hold only the variants that pass. Pins, borders and positions are all this. */
export function restrictCells(cells: Iterable<number>, allowed: VariantTest): Constraint {
  const restricted = Int32Array.from(cells);
  return {
    start(domains) {
      const set = domains.sets.where(allowed);
      for (const cell of restricted) domains.restrict(cell, set);
      return undefined;
    },
  };
}
