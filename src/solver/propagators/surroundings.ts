import type { Constraint, Domains, Propagator } from "../constraint.ts";
import { EMPTY, type VariantSet } from "../variant-sets.ts";
import type { Neighbourhood } from "./neighbourhood.ts";
import type { VariantTest } from "./restrict.ts";
import { Worklist } from "./worklist.ts";

/** A rule about what stands (`other`) in the neighbourhood of certain variants (`placing`). */
export interface SurroundingsOptions {
  readonly placing: VariantTest;
  readonly other: VariantTest;
  readonly neighbourhood: Neighbourhood;
}

/** Wherever `placing` stands, `other` stands in none of the cells around. */
export function banAround({ placing, other, neighbourhood }: SurroundingsOptions): Constraint[] {
  const banNear = (banned: VariantTest, trigger: VariantTest, near: Neighbourhood): Constraint => ({
    start(domains) {
      const { sets } = domains;
      const [allowed, triggers] = [sets.complement(sets.where(banned)), sets.where(trigger)];
      return createCountingPropagator(
        domains,
        near,
        (domain) => sets.within(domain, triggers),
        (cell, count) => count === 0 || domains.restrict(cell, allowed),
      );
    },
  });
  // Either constraint alone is exact. With both, whichever module is placed first rules out the other at once.
  return [banNear(placing, other, neighbourhood), banNear(other, placing, neighbourhood.reversed())];
}

/** Wherever `placing` stands, `other` stands in at least one of the cells around. */
export function needAround({ placing, other, neighbourhood }: SurroundingsOptions): Constraint[] {
  const start = (domains: Domains): Propagator => {
    const { sets } = domains;
    const [needing, needed] = [sets.where(placing), sets.where(other)];
    const notNeeding = sets.complement(needing);
    const mayHoldNeeded = (domain: VariantSet): boolean => sets.overlaps(domain, needed);
    return createCountingPropagator(domains, neighbourhood, mayHoldNeeded, (cell, count) => {
      if (count === 0) return domains.restrict(cell, notNeeding);
      if (count > 1 || !sets.within(domains.get(cell), needing)) return true;
      return neighbourhood
        .around(cell)
        .every((near) => !mayHoldNeeded(domains.get(near)) || domains.restrict(near, needed));
    });
  };
  return [{ start }];
}

/**
 * Counts the domains around each cell that pass `isCounted`. Calls `revise` for a cell when its domain changes, or
 * when its count changes to a low value.
 */
function createCountingPropagator(
  domains: Domains,
  neighbourhood: Neighbourhood,
  isCounted: (domain: VariantSet) => boolean,
  revise: (cell: number, count: number) => boolean,
): Propagator {
  const { cellCount } = domains.topology;
  const pending = new Worklist(cellCount);
  const counter = neighbourhood.createCounter(cellCount, (cell) => pending.add(cell));
  const changed = (cell: number, before: VariantSet, after: VariantSet): void => {
    const change = Number(isCounted(after)) - Number(isCounted(before));
    if (change !== 0) counter.mark(cell, change);
    pending.add(cell);
  };
  for (let cell = 0; cell < cellCount; cell++) changed(cell, EMPTY, domains.get(cell));
  const visit = (cell: number): boolean => revise(cell, counter.countAround(cell));
  return { changed, propagate: () => pending.drain(visit) };
}
