import type { Search } from "../search.ts";
import type { SolverSettings } from "../settings.ts";
import { fillByAreas } from "./areas.ts";
import type { RecoveryStrategy } from "./strategy.ts";

/** Each try propagates domains of up to this many variants, or this share of them all. */
const TRIES = [
  { variants: 6, share: 0 },
  { variants: 12, share: 0.15 },
];
/** Past these, a try is slower than looking further ahead would be. */
const LARGEST_AREA = 100;
const CELLS_PER_CONTRADICTION = 8;

/**
 * First tries that do not propagate from domains that are still wide. Behind a scanline those lie far ahead,
 * take most of the time and seldom rule out anything that matters. A try that gets stuck is taken back, and
 * so are its contradictions, which say nothing about how hard the problem is.
 */
export function* fillWithBoundedPropagation(
  search: Search,
  settings: Required<SolverSettings>,
): RecoveryStrategy<boolean> {
  const { wave, contradictions } = search;
  // Other orders and propagators steer by those far domains.
  if (settings.cellOrder !== "scanline" || wave.propagators.length > 0) return false;
  const { cellCount } = wave.topology;
  const thorough = wave.lookahead;
  const limits = {
    patience: settings.backtracks,
    budget: Math.min(settings.budget, contradictions + Math.floor(cellCount / CELLS_PER_CONTRADICTION)),
    largest: Math.min(cellCount / 2, LARGEST_AREA),
  };
  for (const { variants, share } of TRIES) {
    const hasty = Math.max(variants, Math.ceil(share * thorough));
    if (hasty >= thorough) break;
    wave.lookahead = hasty;
    const outcome = yield* fillByAreas(search, limits);
    wave.lookahead = thorough;
    if (outcome === "filled") return true;
    wave.restart();
    search.contradictions = contradictions;
  }
  return false;
}
