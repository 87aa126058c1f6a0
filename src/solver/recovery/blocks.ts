import { nearestCells } from "../../topology/nearest-cells.ts";
import { BestVariants } from "../heuristics/variant-pickers.ts";
import type { Rules } from "../rules.ts";
import type { Search, SearchResult } from "../search.ts";
import { type AreaLimits, fillByAreas } from "./areas.ts";
import { type RecoveryStrategy, tryAgain, withPartners } from "./strategy.ts";

const CORE = 0.4;
const TRIES = 3;
const SHRINK = 0.7;
const LIMIT = 30;

/** Fills the level with the variants that repeat most easily, such as flat ground under empty air. */
export function* fillPlainly(search: Search, limits: AreaLimits): RecoveryStrategy<SearchResult> {
  const { wave, random, variantPicker } = search;
  const merits = plainnessOf(wave.sets.rules);
  search.variantPicker = new BestVariants(wave, random, (variant) => merits[variant]);
  const outcome = yield* fillByAreas(search, limits);
  search.variantPicker = variantPicker;
  return outcome;
}

/**
 * Model synthesis's modifying in blocks: solves one block of a full level after another, each overlapping the
 * last. A block that fails stays as it was, so the level is valid after every one.
 */
export function* modifyInBlocks(
  search: Search,
  blockCells: number,
  patience: number,
): RecoveryStrategy<void> {
  const { topology } = search.wave;
  const covered = topology.masked?.slice() ?? new Uint8Array(topology.cellCount);
  for (let centre = covered.indexOf(0); centre >= 0; centre = covered.indexOf(0, centre + 1)) {
    let block = nearestCells(topology, centre, blockCells);
    for (let tries = 1; tries <= TRIES; tries++) {
      if (yield* tryAgain(search, withPartners(search, block), { patience, limit: LIMIT })) break;
      block = block.slice(0, Math.ceil(block.length * SHRINK));
    }
    for (const cell of block.slice(0, Math.ceil(block.length * CORE))) covered[cell] = 1;
  }
}

/** Above all, the directions in which a variant fits itself; then its weight. No two variants tie. */
function plainnessOf(rules: Rules): Int32Array {
  const selfFits = Array.from(rules.weights, (_, variant) =>
    rules.allowed.reduce((count, _rows, label) => count + Number(rules.allows(variant, label, variant)), 0),
  );
  const ranked = [...selfFits.keys()].sort(
    (a, b) => selfFits[a] - selfFits[b] || rules.weights[a] - rules.weights[b] || b - a,
  );
  const merits = new Int32Array(rules.variantCount);
  for (const [rank, variant] of ranked.entries()) merits[variant] = rank;
  return merits;
}
