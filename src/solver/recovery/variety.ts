import type { Search } from "../search.ts";
import type { SolverSettings } from "../settings.ts";
import type { Wave } from "../wave.ts";
import { solveStrictly } from "./rounds.ts";
import { type FinalStatus, putBack, type RecoveryStrategy } from "./strategy.ts";

const TRIES = 4;

/** Solves until a level shows enough different variants, and keeps the richest if none does. */
export function* solveWithVariety(
  search: Search,
  settings: Required<SolverSettings>,
): RecoveryStrategy<FinalStatus> {
  const verdict = yield* solveStrictly(search, settings);
  if (verdict !== "solved" || settings.variety === 0) return verdict;

  const { wave } = search;
  const wanted = settings.variety * countUsable(wave);
  let richest = wave.variants();
  let most = countShown(richest, wave);
  if (most >= wanted) return "solved";
  for (let tries = 1; tries < TRIES && most < wanted; tries++) {
    wave.restart();
    if ((yield* solveStrictly(search, settings)) !== "solved") break;
    const level = wave.variants();
    const shown = countShown(level, wave);
    if (shown > most) [richest, most] = [level, shown];
  }
  putBack(search, richest.keys(), richest);
  return "solved";
}

/** The variants that have a weight and that some cell allows from the start. */
function countUsable(wave: Wave): number {
  const roots = new Set<number>();
  for (let cell = 0; cell < wave.topology.cellCount; cell++) roots.add(wave.rootOf(cell));
  return countShown(
    [...roots].flatMap((root) => wave.sets.members(root)),
    wave,
  );
}

function countShown(variants: Iterable<number>, { sets }: Wave): number {
  const { weights } = sets.rules;
  const shown = new Uint8Array(weights.length);
  for (const variant of variants) if (variant >= 0 && weights[variant] > 0) shown[variant] = 1;
  return shown.reduce((count, isShown) => count + isShown, 0);
}
