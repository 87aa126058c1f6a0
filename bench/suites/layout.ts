import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { generate, type Kit, loadScene, type RoomGraph } from "../../src/index.ts";
import { diskFiles } from "../../src/node/index.ts";
import { IMPOSSIBLE_BRIEFS } from "../layout/impossible-briefs.ts";
import { randomGraph } from "../layout/random-graph.ts";
import { median, printTable, timed } from "../measure.ts";

const SEEDS = 5;
const LARGE = { rooms: 300, loops: 30 };

/** Room graphs with the dungeon kit and no size, and how long an impossible brief waits for its answer. */
export async function run(): Promise<void> {
  const kit = await kitOf("dungeon");
  // The first level pays for analysing the kit.
  await generate(kit, { roomGraph: randomGraph(20, 8, 20, 1) });
  const groups: [string, (seed: number) => RoomGraph[]][] = [
    ["300 rooms, 30 loops between near rooms", (seed) => [randomGraph(LARGE.rooms, LARGE.loops, 6, seed)]],
    [
      "300 rooms, 30 loops between any rooms",
      (seed) => [randomGraph(LARGE.rooms, LARGE.loops, LARGE.rooms, seed)],
    ],
  ];
  const samples = readSamples();
  if (samples.size === 0)
    console.log("Set LEVELWAVE_SAMPLES to a folder with room-graphs/ to measure real levels too.\n");
  else groups.unshift([`${samples.size} real levels`, () => [...samples.values()]]);
  const rows = [];
  for (const [name, graphsFor] of groups) {
    const runs = [];
    for (let seed = 1; seed <= SEEDS; seed++) {
      for (const roomGraph of graphsFor(seed)) {
        const { ok, solveMs, checkMs } = await generate(kit, { roomGraph, seed });
        runs.push({ ok, solveMs, checkMs });
      }
    }
    const solving = runs.map(({ solveMs }) => solveMs);
    const times = [median(solving), Math.max(...solving), median(runs.map(({ checkMs }) => checkMs))];
    rows.push([name, `${runs.filter(({ ok }) => ok).length} of ${runs.length}`, ...times.map(Math.round)]);
  }
  printTable(["Graphs", "Met", "Lay out and solve, ms", "Slowest, ms", "Verify, ms"], rows);

  const answers = [];
  for (const { name, kitOf: scene, scene: settings } of IMPOSSIBLE_BRIEFS) {
    const own = await kitOf(scene);
    const { result, ms } = await timed(() => generate(own, settings));
    answers.push([name, result.status, Math.round(ms)]);
  }
  printTable(["Brief", "Status", "Answer, ms"], answers);
}

/** A new copy each time, so that an answer's time includes analysing the kit. */
async function kitOf(scene: string): Promise<Kit> {
  return (await loadScene(diskFiles, fileURLToPath(new URL(`../../scenes/${scene}.json`, import.meta.url))))
    .kit;
}

function readSamples(): Map<string, RoomGraph> {
  const folder = process.env.LEVELWAVE_SAMPLES && join(process.env.LEVELWAVE_SAMPLES, "room-graphs");
  const files = folder ? readdirSync(folder).map((file) => join(folder, file)) : [];
  return new Map(files.map((file) => [basename(file), JSON.parse(readFileSync(file, "utf8"))]));
}
