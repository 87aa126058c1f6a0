import { execFileSync, execSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { generate, loadScene } from "../../src/index.ts";
import { diskFiles } from "../../src/node/index.ts";
import { ARENA, openArena } from "../check/open-arena.ts";
import { median, printTable } from "../measure.ts";

const ROUNDS = 21;
const FIRST_SEED = 101;
const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/**
 * Checking the arena with the built package, beside the built checkout in `LEVELWAVE_RELEASE` if that is set. The two
 * take turns, so that a busy moment hits both.
 */
export async function run(): Promise<void> {
  execSync("npx tsdown", { cwd: here("../.."), stdio: "ignore" });
  const release = process.env.LEVELWAVE_RELEASE;
  const checkouts = [here("../.."), ...(release ? [release] : [])];
  const script = [...process.execArgv, here("../check/first-check.ts")];
  const firsts = Array.from({ length: ROUNDS }, () =>
    checkouts.map((checkout) =>
      Number(execFileSync(process.execPath, [...script, checkout], { encoding: "utf8" })),
    ),
  );

  const { kit, scene } = await loadScene(diskFiles, ARENA);
  const timers = await Promise.all(checkouts.map(openArena));
  for (const timeCheck of timers) await timeCheck();
  const [others, repeats]: number[][][] = [[], []];
  for (let seed = FIRST_SEED; seed < FIRST_SEED + ROUNDS; seed++) {
    const { level } = await generate(kit, { ...scene, seed });
    for (const rounds of [others, repeats]) {
      const times = [];
      for (const timeCheck of timers) times.push(await timeCheck(level?.placements));
      rounds.push(times);
    }
  }

  const row = (name: string, rounds: readonly number[][]): (string | number)[] => [
    name,
    ...checkouts.map((_, at) => Math.round(median(rounds.map((times) => times[at])))),
    ...(release ? [median(rounds.map(([own, released]) => own / released)).toFixed(2)] : []),
  ];
  printTable(
    ["Check of the arena", "Time, ms", ...(release ? ["Release, ms", "Ratio"] : [])],
    [
      row("The first in a process", firsts),
      row("Another level of the same kit", others),
      row("The same level again", repeats),
    ],
  );
}
