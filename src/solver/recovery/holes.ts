import { nearestCells } from "../../topology/nearest-cells.ts";
import type { Search } from "../search.ts";
import type { SolverSettings } from "../settings.ts";
import { EMPTY } from "../variant-sets.ts";
import {
  type FinalStatus,
  lastFailedCell,
  type RecoveryStrategy,
  trySolvingAgain,
  withPartners,
} from "./strategy.ts";

/**
 * The sizes of the areas to solve again around each hole, one pass for each. The last pass fills any hole in which a
 * variant fits without changing a neighbour.
 */
const REPAIR_AREA_CELLS = [1, 12, 40, 120, 1];
const REPAIR_LIMITS = { backtrackLimit: 8, contradictionLimit: 24 };
/** The size of the area to clear when a constraint fails. It is doubled before each use. */
const FIRST_AREA_CELLS = 12;

/** Fills the level, leaving a hole wherever neighbours clash, and then repairs as many holes as it can. */
export function* solveWithHoles(
  search: Search,
  { backtracks, budget }: Required<SolverSettings>,
): RecoveryStrategy<FinalStatus> {
  const { wave } = search;
  const { cellCount, masked } = wave.topology;
  // Clashes become holes, so only a constraint can fail. Each failure clears twice as many cells around it.
  for (let size = FIRST_AREA_CELLS; ; ) {
    const limits = { backtrackLimit: backtracks + size, contradictionLimit: budget - search.contradictions };
    if ((yield limits) === "filled") break;
    if (search.contradictions > budget) return "out-of-budget";
    size = Math.min(2 * size, cellCount);
    if (size === cellCount) wave.restart();
    else wave.reopen(withPartners(search, nearestCells(wave.topology, lastFailedCell(search), size)));
  }

  wave.allowsHoles = false;
  const isHole = (cell: number): boolean => wave.get(cell) === EMPTY;
  for (const size of REPAIR_AREA_CELLS) {
    for (let hole = 0; hole < cellCount; hole++) {
      if (!isHole(hole) || masked?.[hole] || wave.rootDomainOf(hole) === EMPTY) continue;
      const area = withPartners(search, nearestCells(wave.topology, hole, size));
      const cells = area.filter((cell) => cell === hole || !isHole(cell));
      yield* trySolvingAgain(search, cells, REPAIR_LIMITS);
    }
  }
  return "solved";
}
