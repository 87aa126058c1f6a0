import type { Search } from "../search.ts";
import type { SolverSettings } from "../settings.ts";
import { fillByAreas } from "./areas.ts";
import type { RecoveryStrategy } from "./strategy.ts";

/** Each try propagates domains of up to this many variants or this share of all variants, whichever is more. */
const TRIES = [
  { variants: 6, share: 0 },
  { variants: 12, share: 0.15 },
];
/** Limits on a try. With larger areas or more contradictions, it is slower than propagating wider domains would be. */
const MAX_AREA_CELLS = 100;
const CELLS_PER_CONTRADICTION = 8;

/**
 * Tries to fill the level without propagating domains that are still wide, and returns whether that worked. In
 * scanline order those cells lie far ahead, take most of the time and seldom rule out anything that matters. A try
 * that gets stuck is undone, and its contradictions are not counted, since they say nothing about how hard the
 * problem is.
 */
export function* fillWithBoundedPropagation(
  search: Search,
  settings: Required<SolverSettings>,
): RecoveryStrategy<boolean> {
  const { wave, contradictions } = search;
  // Other cell orders, and propagators, base their choices on those distant domains.
  if (settings.cellOrder !== "scanline" || wave.propagators.length > 0) return false;
  const { cellCount } = wave.topology;
  const unbounded = wave.maxPropagatedSize;
  const limits = {
    backtrackLimit: settings.backtracks,
    budget: Math.min(settings.budget, contradictions + Math.floor(cellCount / CELLS_PER_CONTRADICTION)),
    maxAreaCells: Math.min(cellCount / 2, MAX_AREA_CELLS),
  };
  for (const { variants, share } of TRIES) {
    const bound = Math.max(variants, Math.ceil(share * unbounded));
    if (bound >= unbounded) break;
    wave.maxPropagatedSize = bound;
    const result = yield* fillByAreas(search, limits);
    wave.maxPropagatedSize = unbounded;
    if (result === "filled") return true;
    wave.restart();
    search.contradictions = contradictions;
  }
  return false;
}
