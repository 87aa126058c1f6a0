import type { Search } from "../search.ts";
import type { SolverSettings } from "../settings.ts";
import type { Plan } from "./plan.ts";

/** Domains of up to this many variants, or this share of them all, are propagated even in haste. */
const SMALL_DOMAIN = 12;
const SMALL_SHARE = 0.15;

/**
 * A first try that does not propagate from domains that are still wide. Behind a scanline those lie far ahead,
 * take most of the time and seldom rule out anything that matters. If the try gets stuck, it is taken back.
 */
export function* fillHastily(search: Search, settings: Required<SolverSettings>): Plan<boolean> {
  const { wave } = search;
  const thorough = wave.lookahead;
  const hasty = Math.max(SMALL_DOMAIN, Math.ceil(SMALL_SHARE * wave.sets.rules.variantCount));
  // Other orders and watchers steer by those far domains.
  if (hasty >= thorough || settings.cellOrder !== "scanline" || wave.watchers.length > 0) return false;
  wave.lookahead = hasty;
  const outcome = yield { patience: settings.backtracks, limit: settings.budget - search.contradictions };
  wave.lookahead = thorough;
  if (outcome !== "filled") wave.restart();
  return outcome === "filled";
}
