import type { Search } from "../search.ts";
import type { SolverSettings } from "../settings.ts";
import type { Wave } from "../wave.ts";
import { solveInRounds } from "./rounds.ts";
import { type FinalStatus, type RecoveryStrategy, restoreVariants } from "./strategy.ts";

const MAX_SOLVES = 4;

/** Solves until a level shows enough different variants. If none does, keeps the one that shows the most. */
export function* solveWithVariety(
  search: Search,
  settings: Required<SolverSettings>,
): RecoveryStrategy<FinalStatus> {
  const status = yield* solveInRounds(search, settings);
  if (status !== "solved" || settings.variety === 0) return status;

  const { wave } = search;
  const wanted = settings.variety * countUsable(wave);
  let best = wave.variants();
  let bestCount = countDistinct(best, wave);
  if (bestCount >= wanted) return "solved";
  for (let tries = 1; tries < MAX_SOLVES && bestCount < wanted; tries++) {
    wave.restart();
    if ((yield* solveInRounds(search, settings)) !== "solved") break;
    const level = wave.variants();
    const shown = countDistinct(level, wave);
    if (shown > bestCount) [best, bestCount] = [level, shown];
  }
  restoreVariants(search, best.keys(), best);
  return "solved";
}

/** The variants that have a weight and that some cell allows from the start. */
function countUsable(wave: Wave): number {
  const roots = new Set<number>();
  for (let cell = 0, previous = -1; cell < wave.topology.cellCount; cell++) {
    const root = wave.rootDomainOf(cell);
    // Cells in a row mostly have the same domain, and comparing is quicker than adding.
    if (root !== previous) roots.add(root);
    previous = root;
  }
  return countDistinct(Int32Array.from([...roots].flatMap((root) => wave.sets.members(root))), wave);
}

/** How many different variants with a weight are among these. */
function countDistinct(variants: Int32Array, { sets }: Wave): number {
  const { weights } = sets.rules;
  const shown = new Uint8Array(weights.length);
  for (let at = 0; at < variants.length; at++) if (variants[at] >= 0) shown[variants[at]] = 1;
  return shown.reduce((count, isShown, variant) => count + (weights[variant] > 0 ? isShown : 0), 0);
}
