import { nearestCells } from "../../topology/nearest-cells.ts";
import type { Search } from "../search.ts";
import type { SolverSettings } from "../settings.ts";
import { fillByAreas } from "./areas.ts";
import { fillPlainly, modifyInBlocks } from "./blocks.ts";
import { fillWithBoundedPropagation } from "./bounded-propagation.ts";
import { type FinalStatus, type RecoveryStrategy, troubleSpot } from "./strategy.ts";

const LARGEST_AREA = 2000;
/** How many cells around the last round's contradiction the next decides first. */
const URGENT_CELLS = 16;

/**
 * Solves in rounds. Each starts over with twice the patience, so a small problem is searched to the end
 * sooner or later. It begins where the last one failed, so that a fault in one corner of a large level is
 * proven there instead of under every arrangement of the rest.
 */
export function* solveStrictly(
  search: Search,
  settings: Required<SolverSettings>,
): RecoveryStrategy<FinalStatus> {
  const { wave } = search;
  const { recovery, backtracks, blockCells, budget } = settings;
  const { cellCount } = wave.topology;
  const usesAreas = recovery !== "restarts" && recovery !== "backtracking";
  if (recovery === "auto" && (yield* fillWithBoundedPropagation(search, settings))) return "solved";
  let patience = recovery === "backtracking" ? budget : backtracks;
  for (let round = 0; ; round++) {
    const largest = usesAreas ? Math.min(cellCount / 2, LARGEST_AREA * (round + 1)) : 0;
    const limits = { patience, budget, largest };
    // Plain levels get every other round only, since some rules have none.
    const inBlocks =
      recovery === "blocks"
        ? round % 2 === 0
        : recovery === "auto" && round % 2 === 1 && cellCount > blockCells;
    const outcome = yield* inBlocks ? fillPlainly(search, limits) : fillByAreas(search, limits);
    if (outcome === "exhausted") return "impossible";
    if (outcome === "filled") {
      if (inBlocks) yield* modifyInBlocks(search, blockCells, backtracks);
      return "solved";
    }
    if (search.contradictions > budget) return "out-of-budget";
    search.urgent = nearestCells(wave.topology, troubleSpot(search), URGENT_CELLS).reverse();
    wave.restart();
    patience = 2 * patience + 1;
  }
}
