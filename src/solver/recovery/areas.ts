import { nearestCells } from "../../topology/nearest-cells.ts";
import type { Search, SearchResult } from "../search.ts";
import { type RecoveryStrategy, troubleSpot, withPartners } from "./strategy.ts";

const FIRST_AREA = 24;
const GROWTH = 1.4;
const MARGIN = 3;

export interface AreaLimits {
  readonly patience: number;
  /** The count of contradictions at which to stop. */
  readonly budget: number;
  /** The most cells in one area. */
  readonly largest: number;
}

/**
 * Fills the level. Wherever the search is stuck, it clears the cells around the contradiction and carries on,
 * clearing more each time that the same place fails. "exhausted" is a proof that no level exists.
 */
export function* fillByAreas(
  search: Search,
  { patience, budget, largest }: AreaLimits,
): RecoveryStrategy<SearchResult> {
  const { wave } = search;
  let failures: Uint8Array | undefined;
  for (;;) {
    const outcome = yield { patience, limit: budget - search.contradictions };
    if (outcome === "filled" || (outcome === "exhausted" && wave.trail.whole)) return outcome;

    failures ??= new Uint8Array(wave.topology.cellCount);
    const centre = troubleSpot(search);
    let size = FIRST_AREA;
    for (let failure = 0; failure < failures[centre]; failure++) size = Math.ceil(size * GROWTH);
    if (size > largest || search.contradictions > budget) return "stuck";

    // Undecided cells further out still show what the cleared ones had ruled out, so they reopen too.
    const nearby = nearestCells(wave.topology, centre, size * MARGIN);
    const level = failures[centre] + 1;
    for (const cell of nearby.slice(0, size)) failures[cell] = Math.max(failures[cell], level);
    wave.reopen(
      withPartners(
        search,
        nearby.filter((cell, rank) => rank < size || wave.isOpen(cell)),
      ),
    );
  }
}
