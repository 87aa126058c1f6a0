import { fileURLToPath } from "node:url";
import { type Generated, generate, loadScene, type Vec3 } from "../../src/index.ts";
import { diskFiles } from "../../src/node/index.ts";
import { median, printTable } from "../measure.ts";

const SEEDS = 100;
const ROWS: readonly { scene: string; size: Vec3 }[] = [
  { scene: "classic", size: [4, 1, 4] },
  { scene: "classic", size: [10, 1, 10] },
  { scene: "classic", size: [20, 1, 20] },
  { scene: "arena", size: [24, 3, 24] },
  { scene: "dungeon", size: [20, 1, 20] },
];

/** The bundled scenes with their requirements. The first seed also pays for analysing the kit's floors. */
export async function run(): Promise<void> {
  const rows = [];
  for (const { scene: name, size } of ROWS) {
    const path = fileURLToPath(new URL(`../../scenes/${name}.json`, import.meta.url));
    const { kit, scene } = await loadScene(diskFiles, path);
    const runs: Pick<Generated, "ok" | "solveMs" | "checkMs">[] = [];
    for (let seed = 1; seed <= SEEDS; seed++) {
      const { ok, solveMs, checkMs } = await generate(kit, { ...scene, size, seed });
      runs.push({ ok, solveMs, checkMs });
    }
    const totals = runs.map(({ solveMs, checkMs }) => solveMs + checkMs);
    const times = [
      median(runs.map(({ solveMs }) => solveMs)),
      median(runs.map(({ checkMs }) => checkMs)),
      median(totals),
      Math.max(...totals),
    ];
    const met = `${runs.filter(({ ok }) => ok).length} of ${SEEDS}`;
    rows.push([name, size.join("×"), met, ...times.map(Math.round)]);
  }
  printTable(["Scene", "Size", "Met", "Solve, ms", "Verify, ms", "Both, ms", "Slowest, ms"], rows);
}
