import type { Search, SearchResult } from "../search.ts";
import { EMPTY } from "../variant-sets.ts";

export type FinalStatus = "solved" | "impossible" | "out-of-budget";

/** When one run of the search counts as stuck. */
export interface SearchLimits {
  /** The contradictions allowed without progress. */
  readonly backtrackLimit: number;
  /** The contradictions allowed in all. */
  readonly contradictionLimit: number;
}

/**
 * A way to recover, written as a generator so that it reads from top to bottom and can still be stepped
 * through. It prepares the wave, yields to let the search run, and is told how that ended.
 */
export type RecoveryStrategy<Result> = Generator<SearchLimits, Result, SearchResult>;

/** Solves some cells of a full level again. If that fails, they get back what they had. */
export function* trySolvingAgain(
  search: Search,
  cells: readonly number[],
  limits: SearchLimits,
): RecoveryStrategy<boolean> {
  const { wave } = search;
  const earlier = cells.map((cell) => wave.variantAt(cell));
  wave.reopen(cells);
  if ((yield limits) === "filled") return true;
  restoreVariants(search, cells, earlier);
  return false;
}

/** Gives cells the variants that they had in a valid level. */
export function restoreVariants(
  { wave }: Search,
  cells: Iterable<number>,
  variants: ArrayLike<number>,
): void {
  let index = 0;
  for (const cell of cells) {
    const variant = variants[index++];
    wave.overwrite(cell, variant < 0 ? EMPTY : wave.sets.only(variant));
  }
  // The variants fit each other, so this only brings the propagators up to date.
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
export function lastFailedCell({ wave, lastDecidedCell }: Search): number {
  return wave.conflict >= 0 ? wave.conflict : lastDecidedCell;
}
