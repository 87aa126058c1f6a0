import type { Constraint } from "../constraint.ts";
import { EMPTY } from "../variant-sets.ts";

/** Picks out variants by their number. */
export type VariantTest = (variant: number) => boolean;

/** Lets these cells hold only the variants that pass. Border and position constraints compile to this. */
export function restrictCells(cells: Iterable<number>, allowed: VariantTest): Constraint {
  const restricted = Int32Array.from(cells);
  return {
    start(domains) {
      const set = domains.sets.where(allowed);
      for (let at = 0; at < restricted.length; at++) domains.restrict(restricted[at], set);
      return undefined;
    },
  };
}

/** The cell holds one of these variants. Unlike a restricted cell, it may not be left to the fallback module. */
export function pinCell(cell: number, allowed: VariantTest): Constraint {
  return {
    start(domains) {
      domains.restrict(cell, domains.sets.where(allowed));
      if (domains.get(cell) === EMPTY) domains.fail(cell);
      domains.spare?.(cell);
      return undefined;
    },
  };
}

/** Each of these cells keeps its variant from an earlier solution. A cell that had none (-1) stays free. */
export function fixVariants(variants: Int32Array, cells: Iterable<number>): Constraint {
  const fixed = Int32Array.from(cells).filter((cell) => variants[cell] >= 0);
  return {
    start(domains) {
      for (const cell of fixed) domains.restrict(cell, domains.sets.only(variants[cell]));
      return undefined;
    },
  };
}
