import type { Constraint, Domains, Propagator } from "../constraint.ts";
import type { VariantSet } from "../variant-sets.ts";
import type { Neighbourhood } from "./neighbourhood.ts";
import type { VariantTest } from "./restrict.ts";
import { Worklist } from "./worklist.ts";

/** A rule about what stands (`other`) in the neighbourhood of certain variants (`placing`). */
export interface SurroundingsOptions {
  readonly placing: VariantTest;
  readonly other: VariantTest;
  readonly neighbourhood: Neighbourhood;
}

/**
 * Wherever `placing` stands, `other` stands in none of the cells around. `isMutual` says that the two are the same, and
 * that so is the neighbourhood when it is reversed.
 */
export function banAround(
  { placing, other, neighbourhood }: SurroundingsOptions,
  isMutual = false,
): Constraint[] {
  const banNear = (banned: VariantTest, trigger: VariantTest, near: Neighbourhood): Constraint => ({
    start(domains) {
      const { sets } = domains;
      const [allowed, triggers] = [sets.complement(sets.where(banned)), sets.where(trigger)];
      return createCountingPropagator(domains, near, {
        isCounted: (domain) => sets.within(domain, triggers),
        restricts: (count) => count > 0,
        revise: (cell) => domains.restrict(cell, allowed),
      });
    },
  });
  // Either constraint alone is exact. With both, whichever module is placed first rules out the other at once.
  const ahead = banNear(placing, other, neighbourhood);
  return isMutual ? [ahead] : [ahead, banNear(other, placing, neighbourhood.reversed())];
}

/** Wherever `placing` stands, `other` stands in at least one of the cells around. */
export function needAround({ placing, other, neighbourhood }: SurroundingsOptions): Constraint[] {
  const start = (domains: Domains): Propagator => {
    const { sets } = domains;
    const [needing, needed] = [sets.where(placing), sets.where(other)];
    const notNeeding = sets.complement(needing);
    const mayHoldNeeded = (domain: VariantSet): boolean => sets.overlaps(domain, needed);
    return createCountingPropagator(domains, neighbourhood, {
      isCounted: mayHoldNeeded,
      restricts: (count) => count < 2,
      revise(cell, count) {
        if (count === 0) return domains.restrict(cell, notNeeding);
        if (!sets.within(domains.get(cell), needing)) return true;
        return neighbourhood
          .around(cell)
          .every((near) => !mayHoldNeeded(domains.get(near)) || domains.restrict(near, needed));
      },
    });
  };
  return [{ start }];
}

/** What follows for a cell from the number of certain domains around it. */
interface CountingRule {
  readonly isCounted: (domain: VariantSet) => boolean;
  /** Whether anything follows from this count. It may become true only at a low one. */
  readonly restricts: (count: number) => boolean;
  readonly revise: (cell: number, count: number) => boolean;
}

/** Revises a cell whose count restricts it, whenever its domain changes or its count changes to a low value. */
function createCountingPropagator(
  domains: Domains,
  neighbourhood: Neighbourhood,
  { isCounted, restricts, revise }: CountingRule,
): Propagator {
  const { cellCount } = domains.topology;
  const pending = new Worklist(cellCount, restricts(0) ? "full" : "empty");
  const counter = neighbourhood.createCounter(cellCount, (cell) => pending.add(cell));
  for (let cell = 0; cell < cellCount; cell++) if (isCounted(domains.get(cell))) counter.mark(cell, 1);
  const visit = (cell: number): boolean => {
    const count = counter.countAround(cell);
    return !restricts(count) || revise(cell, count);
  };
  return {
    changed(cell, before, after) {
      const counts = isCounted(after);
      if (counts !== isCounted(before)) counter.mark(cell, counts ? 1 : -1);
      if (restricts(counter.countAround(cell))) pending.add(cell);
    },
    propagate: () => pending.drain(visit),
  };
}
