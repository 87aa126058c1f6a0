import type { Outcome, Search } from "../search.ts";
import { EMPTY } from "../variant-sets.ts";

export type Verdict = "solved" | "impossible" | "out-of-budget";

/** The contradictions that a run of the search may meet: without getting further, and in all. */
export interface Run {
  readonly patience: number;
  readonly limit: number;
}

/**
 * A way to recover, written as a generator so that it reads from top to bottom and can still be stepped
 * through. It prepares the wave, yields to let the search run, and is told how that ended.
 */
export type Plan<Result> = Generator<Run, Result, Outcome>;

/** Solves some cells of a full level again. If that fails, they get back what they had. */
export function* tryAgain(search: Search, cells: readonly number[], run: Run): Plan<boolean> {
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
  // They fit, so this only brings the watchers up to date.
  wave.propagate();
}

/** The cells, and those that the constraints tie to them. */
export function withPartners({ wave }: Search, cells: readonly number[]): readonly number[] {
  if (!wave.watchers.some((watcher) => watcher.partners)) return cells;
  const all = new Set(cells);
  for (const watcher of wave.watchers) {
    for (const cell of [...all]) for (const partner of watcher.partners?.(cell) ?? []) all.add(partner);
  }
  return [...all];
}

/** Where the search last failed. A constraint may have no cell to blame; then it is the latest decision. */
export function troubleSpot({ wave, latest }: Search): number {
  return wave.conflict >= 0 ? wave.conflict : latest;
}
