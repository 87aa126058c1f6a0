import type { Search, SearchResult } from "../search.ts";
import { EMPTY } from "../variant-sets.ts";

export type FinalStatus = "solved" | "impossible" | "out-of-budget";

/** The contradictions that a run of the search may meet: without getting further, and in all. */
export interface SearchLimits {
  readonly patience: number;
  readonly limit: number;
}

/**
 * A way to recover, written as a generator so that it reads from top to bottom and can still be stepped
 * through. It prepares the wave, yields to let the search run, and is told how that ended.
 */
export type RecoveryStrategy<Result> = Generator<SearchLimits, Result, SearchResult>;

/** Solves some cells of a full level again. If that fails, they get back what they had. */
export function* tryAgain(
  search: Search,
  cells: readonly number[],
  run: SearchLimits,
): RecoveryStrategy<boolean> {
  const { wave } = search;
  const earlier = cells.map((cell) => wave.variantAt(cell));
  wave.reopen(cells);
  if ((yield run) === "filled") return true;
  putBack(search, cells, earlier);
  return false;
}

/** Gives cells the variants that they had in a valid level. */
export function putBack({ wave }: Search, cells: Iterable<number>, variants: ArrayLike<number>): void {
  let index = 0;
  for (const cell of cells) {
    const variant = variants[index++];
    wave.overwrite(cell, variant < 0 ? EMPTY : wave.sets.only(variant));
  }
  // They fit, so this only brings the propagators up to date.
  wave.propagate();
}

/** The cells, and those that the constraints tie to them. */
export function withPartners({ wave }: Search, cells: readonly number[]): readonly number[] {
  if (!wave.propagators.some((propagator) => propagator.partners)) return cells;
  const all = new Set(cells);
  for (const propagator of wave.propagators) {
    for (const cell of [...all]) for (const partner of propagator.partners?.(cell) ?? []) all.add(partner);
  }
  return [...all];
}

/** Where the search last failed. A constraint may have no cell to blame; then it is the latest decision. */
export function troubleSpot({ wave, latest }: Search): number {
  return wave.conflict >= 0 ? wave.conflict : latest;
}
