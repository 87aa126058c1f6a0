import { nearestCells } from "../../topology/nearest-cells.ts";
import type { Search } from "../search.ts";
import type { SolverSettings } from "../settings.ts";
import { fillByAreas } from "./areas.ts";
import { fillWithPlainVariants, modifyInBlocks } from "./blocks.ts";
import { fillWithBoundedPropagation } from "./bounded-propagation.ts";
import { type FinalStatus, lastFailedCell, type RecoveryStrategy } from "./strategy.ts";

/** Each round allows areas of this many cells more than the last. */
const AREA_CELLS_PER_ROUND = 2000;
/** How many cells around the last round's contradiction the next decides first. */
const PRIORITY_CELLS = 16;

/**
 * Solves without holes, in rounds. Each starts over with twice the backtrack limit, so a small problem is searched
 * exhaustively sooner or later. Each begins where the last one failed, so that a fault in one corner of a large level
 * is proven there, instead of again for every arrangement of the rest.
 */
export function* solveInRounds(
  search: Search,
  settings: Required<SolverSettings>,
): RecoveryStrategy<FinalStatus> {
  const { wave } = search;
  const { recovery, backtracks, blockCells, budget } = settings;
  const { cellCount } = wave.topology;
  const usesAreas = recovery !== "restarts" && recovery !== "backtracking";
  if (recovery === "auto" && (yield* fillWithBoundedPropagation(search, settings))) return "solved";
  let backtrackLimit = recovery === "backtracking" ? budget : backtracks;
  for (let round = 0; ; round++) {
    const maxAreaCells = usesAreas ? Math.min(cellCount / 2, AREA_CELLS_PER_ROUND * (round + 1)) : 0;
    const limits = { backtrackLimit, budget, maxAreaCells };
    // Blocks get only every other round, since they start from a plain level and some rules have none.
    const inBlocks =
      recovery === "blocks"
        ? round % 2 === 0
        : recovery === "auto" && round % 2 === 1 && cellCount > blockCells;
    const result = yield* inBlocks ? fillWithPlainVariants(search, limits) : fillByAreas(search, limits);
    if (result === "exhausted") return "impossible";
    if (result === "filled") {
      if (inBlocks) yield* modifyInBlocks(search, blockCells, backtracks);
      return "solved";
    }
    if (search.contradictions > budget) return "out-of-budget";
    search.priorityCells = nearestCells(wave.topology, lastFailedCell(search), PRIORITY_CELLS).reverse();
    wave.restart();
    backtrackLimit = 2 * backtrackLimit + 1;
  }
}
