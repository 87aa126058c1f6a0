import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { generate, type Kit, loadScene, type SceneSettings } from "../../src/index.ts";
import { diskFiles } from "../../src/node/index.ts";
import { median, printTable } from "../measure.ts";

const RUNS = 5;
const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** What rings cost as a level grows, and what group relations cost on a large map. */
export async function run(): Promise<void> {
  const { kit } = await loadScene(diskFiles, here("../../scenes/strategy.json"));
  const times = new Map([64, 256].map((side) => [side, [] as number[]]));
  await microsPerCell(kit, 128, 0);
  // The sizes take turns, so that a busy moment hits both.
  for (let seed = 1; seed <= RUNS; seed++)
    for (const [side, list] of times) list.push(await microsPerCell(kit, side, seed));
  const [small, large] = [...times.values()].map(median);

  const maps = Array.from({ length: 3 }, (_, seed): { ms: number; megabytes: number } => {
    const script = [...process.execArgv, here("../regions/strategy-map.ts"), String(seed + 1)];
    return JSON.parse(execFileSync(process.execPath, script, { encoding: "utf8" }));
  });
  printTable(
    ["Measure", "Result"],
    [
      ["Rings [2, 3, 2] at 64×64, µs per cell", small.toFixed(1)],
      ["Rings [2, 3, 2] at 256×256, µs per cell", large.toFixed(1)],
      ["The second over the first", (large / small).toFixed(2)],
      [
        "Strategy map at 200×200, first generation in a process, ms",
        Math.round(median(maps.map(({ ms }) => ms))),
      ],
      ["Its process's peak memory, MB", Math.round(Math.max(...maps.map(({ megabytes }) => megabytes)))],
    ],
  );
}

/** Hex terrain with a region in each corner, each of which wants more of one category near itself. */
async function microsPerCell(kit: Kit, side: number, seed: number): Promise<number> {
  const categories = ["sea", "shore", "meadow", "wood", "farm", "cliff", "upland"];
  const rowOf = (own: string, times: number): Record<string, number>[] =>
    [4, 2, 1].map((near) =>
      Object.fromEntries(categories.map((placed) => [placed, times * (placed === own ? near : 1)])),
    );
  const scene: SceneSettings = {
    size: [side, 1, side],
    seed,
    rings: [2, 3, 2],
    regions: ["sea", "wood", "farm", "upland"].map((name, corner) => ({
      name,
      centre: [-(corner & 1), 0, -(corner >> 1)],
      table: Object.fromEntries(categories.map((own) => [own, rowOf(own, own === name ? 3 : 1)])),
    })),
  };
  const { ok, solveMs } = await generate(kit, scene);
  if (!ok) throw new Error(`No level at ${side}×${side}, seed ${seed}.`);
  return (1000 * solveMs) / side ** 2;
}
