import type { Constraint, Domains, Propagator } from "../constraint.ts";
import { EMPTY, type VariantSet } from "../variant-sets.ts";
import type { Neighbourhood } from "./neighbourhood.ts";
import type { VariantTest } from "./restrict.ts";
import { Worklist } from "./worklist.ts";

export interface SurroundingsOptions {
  readonly placing: VariantTest;
  readonly other: VariantTest;
  readonly neighbourhood: Neighbourhood;
}

/** Wherever `placing` stands, `other` stands in none of the cells around. */
export function banAround({ placing, other, neighbourhood }: SurroundingsOptions): Constraint[] {
  const keepAway = (shy: VariantTest, feared: VariantTest, near: Neighbourhood): Constraint => ({
    start(domains) {
      const { sets } = domains;
      const [notShy, fearedSet] = [sets.complement(sets.where(shy)), sets.where(feared)];
      return watchCounts(
        domains,
        near,
        (domain) => sets.within(domain, fearedSet),
        (cell, count) => count === 0 || domains.restrict(cell, notShy),
      );
    },
  });
  // Either alone is exact. With both, whichever comes first keeps the other away.
  return [keepAway(placing, other, neighbourhood), keepAway(other, placing, neighbourhood.reversed())];
}

/** Wherever `placing` stands, `other` stands in at least one of the cells around. */
export function needAround({ placing, other, neighbourhood }: SurroundingsOptions): Constraint[] {
  const start = (domains: Domains): Propagator => {
    const { sets } = domains;
    const [needing, needed] = [sets.where(placing), sets.where(other)];
    const notNeeding = sets.complement(needing);
    const canServe = (domain: VariantSet): boolean => sets.overlaps(domain, needed);
    return watchCounts(domains, neighbourhood, canServe, (cell, count) => {
      if (count === 0) return domains.restrict(cell, notNeeding);
      if (count > 1 || !sets.within(domains.get(cell), needing)) return true;
      return neighbourhood
        .around(cell)
        .every((near) => !canServe(domains.get(near)) || domains.restrict(near, needed));
    });
  };
  return [{ start }];
}

/** Counts the domains around each cell that pass a test, and revises a cell when it or a low count changes. */
function watchCounts(
  domains: Domains,
  neighbourhood: Neighbourhood,
  counts: (domain: VariantSet) => boolean,
  revise: (cell: number, count: number) => boolean,
): Propagator {
  const { cellCount } = domains.topology;
  const pending = new Worklist(cellCount);
  const census = neighbourhood.census(cellCount, (cell) => pending.add(cell));
  const changed = (cell: number, before: VariantSet, after: VariantSet): void => {
    const by = Number(counts(after)) - Number(counts(before));
    if (by !== 0) census.mark(cell, by);
    pending.add(cell);
  };
  for (let cell = 0; cell < cellCount; cell++) changed(cell, EMPTY, domains.get(cell));
  const visit = (cell: number): boolean => revise(cell, census.around(cell));
  return { changed, propagate: () => pending.drain(visit) };
}
