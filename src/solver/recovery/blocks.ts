import { nearestCells } from "../../topology/nearest-cells.ts";
import { BestVariants } from "../heuristics/variant-pickers.ts";
import type { Rules } from "../rules.ts";
import type { Search, SearchResult } from "../search.ts";
import { type AreaLimits, fillByAreas } from "./areas.ts";
import { type RecoveryStrategy, trySolvingAgain, withPartners } from "./strategy.ts";

/** The share of a block's cells, nearest its centre, that count as done. The rest may be a later block's centre. */
const CORE_SHARE = 0.4;
const TRIES_PER_BLOCK = 3;
/** After a failed try, a block keeps this share of its cells. */
const SHRINK_FACTOR = 0.7;
const CONTRADICTIONS_PER_TRY = 30;
/** Where a constraint has chosen the plain level, blocks go on only while one in this many is solved. */
const BLOCKS_PER_SOLVED = 4;

/** Fills the level with the variants that repeat most easily, such as flat ground under empty air. */
export function* fillWithPlainVariants(search: Search, limits: AreaLimits): RecoveryStrategy<SearchResult> {
  const { wave, random, variantPicker } = search;
  const ranks = rankByPlainness(wave.sets.rules);
  search.variantPicker = new BestVariants(wave, random, (variant) => ranks[variant]);
  search.isPlain = true;
  const result = yield* fillByAreas(search, limits);
  search.isPlain = false;
  search.variantPicker = variantPicker;
  return result;
}

/**
 * "Modifying in blocks", from model synthesis: solves one block of a full level after another, each overlapping the
 * last. A block that fails stays as it was, so the level is valid after every one.
 */
export function* modifyInBlocks(
  search: Search,
  blockCells: number,
  backtrackLimit: number,
): RecoveryStrategy<void> {
  const { topology, propagators } = search.wave;
  const limits = { backtrackLimit, contradictionLimit: CONTRADICTIONS_PER_TRY };
  const covered = topology.masked?.slice() ?? new Uint8Array(topology.cellCount);
  const mayStopEarly = propagators.some((propagator) => propagator.proposePlain);
  let [blocks, solvedBlocks] = [0, 0];
  for (let centre = covered.indexOf(0); centre >= 0; centre = covered.indexOf(0, centre + 1)) {
    // Under a constraint that the weights are far from meeting, nearly every block would fail, at great cost.
    if (mayStopEarly && blocks++ === BLOCKS_PER_SOLVED * (solvedBlocks + 1)) return;
    let block = nearestCells(topology, centre, blockCells);
    for (let tries = 1; tries <= TRIES_PER_BLOCK; tries++) {
      if (yield* trySolvingAgain(search, withPartners(search, block), limits)) {
        solvedBlocks++;
        break;
      }
      block = block.slice(0, Math.ceil(block.length * SHRINK_FACTOR));
    }
    for (const cell of block.slice(0, Math.ceil(block.length * CORE_SHARE))) covered[cell] = 1;
  }
}

/**
 * Each variant's rank, the plainest highest: by the number of directions in which it fits itself, then by weight. No
 * two variants tie.
 */
function rankByPlainness(rules: Rules): Int32Array {
  const selfFits = Array.from(rules.weights, (_, variant) =>
    rules.allowed.reduce((count, _rows, label) => count + Number(rules.allows(variant, label, variant)), 0),
  );
  const ranked = [...selfFits.keys()].sort(
    (a, b) => selfFits[a] - selfFits[b] || rules.weights[a] - rules.weights[b] || b - a,
  );
  const ranks = new Int32Array(rules.variantCount);
  for (const [rank, variant] of ranked.entries()) ranks[variant] = rank;
  return ranks;
}
