import { nearestCells } from "../../topology/nearest-cells.ts";
import type { Search } from "../search.ts";
import type { SolverSettings } from "../settings.ts";
import { EMPTY } from "../variant-sets.ts";
import { type FinalStatus, type RecoveryStrategy, troubleSpot, tryAgain, withPartners } from "./strategy.ts";

/** The sizes of the areas in which a hole is mended. The last leaves none that a variant fits as it is. */
const MENDING_AREAS = [1, 12, 40, 120, 1];
const MENDING_RUN = { patience: 8, limit: 24 };

/** Fills the level, giving up a cell wherever neighbours clash, and then mends as many holes as it can. */
export function* solveWithHoles(
  search: Search,
  { backtracks, budget }: Required<SolverSettings>,
): RecoveryStrategy<FinalStatus> {
  const { wave } = search;
  const { cellCount, masked } = wave.topology;
  // Only a constraint can still fail. Then ever more cells around it are cleared.
  for (
    let size = 12;
    (yield { patience: backtracks + size, limit: budget - search.contradictions }) !== "filled";
  ) {
    if (search.contradictions > budget) return "out-of-budget";
    size = Math.min(2 * size, cellCount);
    if (size === cellCount) wave.restart();
    else wave.reopen(withPartners(search, nearestCells(wave.topology, troubleSpot(search), size)));
  }

  wave.lenient = false;
  const isHole = (cell: number): boolean => wave.get(cell) === EMPTY;
  for (const size of MENDING_AREAS) {
    for (let hole = 0; hole < cellCount; hole++) {
      if (!isHole(hole) || masked?.[hole] || wave.rootOf(hole) === EMPTY) continue;
      const area = withPartners(search, nearestCells(wave.topology, hole, size));
      const cells = area.filter((cell) => cell === hole || !isHole(cell));
      yield* tryAgain(search, cells, MENDING_RUN);
    }
  }
  return "solved";
}
