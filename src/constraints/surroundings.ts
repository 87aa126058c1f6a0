import type { Constraint } from "../solver/constraint.ts";
import type { VariantSet, VariantSets } from "../solver/variant-sets.ts";
import type { VariantTest } from "./restrict.ts";
import { Worklist } from "./worklist.ts";

/** Which cells lie around which. */
export interface Neighbourhood {
  around(cell: number): readonly number[];
  /** The cells that have this one around them. */
  aroundWhich(cell: number): readonly number[];
}

export interface SurroundingsOptions {
  readonly placing: VariantTest;
  readonly other: VariantTest;
  readonly neighbourhood: Neighbourhood;
}

/** Wherever `placing` stands, `other` stands in none of the cells around. */
export function banAround({ placing, other, neighbourhood }: SurroundingsOptions): Constraint {
  return {
    start(domains) {
      const { sets } = domains;
      const sides = [
        { own: sets.where(placing), opposed: sets.where(other), cellsOf: neighbourhood.around },
        { own: sets.where(other), opposed: sets.where(placing), cellsOf: neighbourhood.aroundWhich },
      ].map((side) => ({
        ...side,
        notOwn: sets.complement(side.own),
        notOpposed: sets.complement(side.opposed),
      }));
      const pending = new Worklist(domains.topology.cellCount);
      const revise = (cell: number): boolean =>
        sides.every(({ own, notOwn, opposed, notOpposed, cellsOf }) => {
          if (!sets.overlaps(domains.get(cell), own)) return true;
          if (sets.within(domains.get(cell), own))
            return cellsOf(cell).every((near) => domains.restrict(near, notOpposed));
          return (
            !cellsOf(cell).some((near) => sets.within(domains.get(near), opposed)) ||
            domains.restrict(cell, notOwn)
          );
        });
      return {
        changed(cell, before, after) {
          if (sides.some(({ own }) => standingIn(sets, before, own) !== standingIn(sets, after, own)))
            pending.add(cell);
        },
        propagate: () => pending.drain(revise),
      };
    },
  };
}

/** Wherever `placing` stands, `other` stands in at least one of the cells around. */
export function needAround({ placing, other, neighbourhood }: SurroundingsOptions): Constraint {
  return {
    start(domains) {
      const { sets, topology } = domains;
      const [needing, needed] = [sets.where(placing), sets.where(other)];
      const notNeeding = sets.complement(needing);
      const canServe = (cell: number): boolean => sets.overlaps(domains.get(cell), needed);
      /** For each cell, how many of those around it may still be `other`. */
      const candidates = new Int32Array(topology.cellCount).map(
        (_, cell) => neighbourhood.around(cell).filter(canServe).length,
      );
      const pending = new Worklist(topology.cellCount);
      const revise = (cell: number): boolean => {
        if (candidates[cell] === 0) return domains.restrict(cell, notNeeding);
        if (candidates[cell] > 1 || !sets.within(domains.get(cell), needing)) return true;
        return neighbourhood.around(cell).every((near) => !canServe(near) || domains.restrict(near, needed));
      };
      return {
        changed(cell, before, after) {
          if (candidates[cell] < 2) pending.add(cell);
          const [was, is] = [standingIn(sets, before, needed), standingIn(sets, after, needed)];
          if (was === is) return;
          for (const centre of neighbourhood.aroundWhich(cell)) {
            candidates[centre] += Number(is !== "never") - Number(was !== "never");
            if (candidates[centre] < 2) pending.add(centre);
          }
        },
        propagate: () => pending.drain(revise),
      };
    },
  };
}

function standingIn(sets: VariantSets, domain: VariantSet, set: VariantSet): "never" | "maybe" | "surely" {
  if (!sets.overlaps(domain, set)) return "never";
  return sets.within(domain, set) ? "surely" : "maybe";
}
