import { cellsAround, nearestCells } from "../../topology/nearest-cells.ts";
import type { Search, SearchResult } from "../search.ts";
import { lastFailedCell, type RecoveryStrategy, withPartners } from "./strategy.ts";

const FIRST_AREA_CELLS = 24;
/** An area grows by this factor for each earlier failure at its centre. */
const AREA_GROWTH = 1.4;
/** Undecided cells are reopened too, among the nearest cells up to this multiple of the area's size. */
const SURROUNDINGS_FACTOR = 3;
/** And among this many more for each culprit, since those lie in a thin line. */
const CELLS_AROUND_CULPRIT = 8;

export interface AreaLimits {
  readonly backtrackLimit: number;
  /** The count of contradictions at which to stop. */
  readonly budget: number;
  readonly maxAreaCells: number;
}

/**
 * Fills the level. Wherever the search is stuck, it clears the cells around the contradiction and carries on,
 * clearing more each time that the same place fails. "exhausted" is a proof that no level exists.
 */
export function* fillByAreas(
  search: Search,
  { backtrackLimit, budget, maxAreaCells }: AreaLimits,
): RecoveryStrategy<SearchResult> {
  const { wave } = search;
  const mayHaveCulprits = wave.propagators.some((propagator) => propagator.culprits);
  let failures: Uint8Array | undefined;
  for (;;) {
    const result = yield { backtrackLimit, contradictionLimit: budget - search.contradictions };
    if (result === "filled" || (result === "exhausted" && wave.trail.reachesRoot)) return result;

    failures ??= new Uint8Array(wave.topology.cellCount);
    const centre = lastFailedCell(search);
    let size = FIRST_AREA_CELLS;
    for (let failure = 0; failure < failures[centre]; failure++) size = Math.ceil(size * AREA_GROWTH);
    if (size > maxAreaCells || search.contradictions > budget) return "stuck";

    const earlier = failures[centre];
    // Undecided cells further out still lack the variants that the cleared ones ruled out, so they are reopened too.
    let nearby = nearestCells(wave.topology, centre, SURROUNDINGS_FACTOR * size);
    const area = nearby.slice(0, size);
    const culprits = earlier > 0 ? wave.propagators.flatMap((each) => each.culprits?.(area) ?? []) : [];
    // To remove culprits is progress, and to solve a large area of a network again meets new failures. If the whole
    // area were marked, each of those would begin with a larger one, until the level had to start over.
    const marked = culprits.length > 0 ? 1 : mayHaveCulprits ? FIRST_AREA_CELLS : size;
    for (const cell of area.slice(0, marked)) failures[cell] = Math.max(failures[cell], earlier + 1);
    if (culprits.length > 0) {
      size += earlier * culprits.length;
      const reach = SURROUNDINGS_FACTOR * size + CELLS_AROUND_CULPRIT * culprits.length;
      nearby = cellsAround(wave.topology, [centre, ...culprits], reach);
    }
    wave.reopen(
      withPartners(
        search,
        nearby.filter((cell, rank) => rank < size || wave.isUndecided(cell)),
      ),
    );
  }
}
