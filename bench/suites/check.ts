import { execFileSync, execSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { generate, loadScene } from "../../src/index.ts";
import { diskFiles } from "../../src/node/index.ts";
import { median, printTable } from "../measure.ts";

const SEEDS = 5;
const PROCESSES = 15;
const ROWS = ["The first in a process", "Another level of the same kit", "The same level again"];
const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** Checking the arena with the built package, beside the built checkout in `LEVELWAVE_RELEASE` if that is set. */
export async function run(): Promise<void> {
  execSync("npx tsdown", { cwd: here("../.."), stdio: "ignore" });
  const { kit, scene } = await loadScene(diskFiles, here("../../scenes/arena.json"));
  const levels = [];
  for (let seed = 101; seed <= 100 + SEEDS; seed++)
    levels.push((await generate(kit, { ...scene, seed })).level?.placements);
  const folder = mkdtempSync(join(tmpdir(), "levelwave-bench-"));
  const levelsFile = join(folder, "levels.json");
  writeFileSync(levelsFile, JSON.stringify(levels));

  const release = process.env.LEVELWAVE_RELEASE;
  const checkouts = [here("../.."), ...(release ? [release] : [])];
  // The checkouts take turns, so that a busy moment hits both.
  const rounds = Array.from({ length: PROCESSES }, () =>
    checkouts.map((checkout): number[] => {
      const script = [...process.execArgv, here("../check/arena.ts"), checkout, levelsFile];
      return JSON.parse(execFileSync(process.execPath, script, { encoding: "utf8" }));
    }),
  );
  rmSync(folder, { recursive: true });

  const rows = ROWS.map((name, row) => {
    const times = checkouts.map((_, at) => median(rounds.map((round) => round[at][row])));
    return [name, ...times.map(Math.round), ...(release ? [(times[0] / times[1]).toFixed(2)] : [])];
  });
  printTable(["Check of the arena", "Time, ms", ...(release ? ["Release, ms", "Ratio"] : [])], rows);
}
