import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { median, printTable } from "../measure.ts";
import { buildRelease, buildToday } from "../release.ts";
import { MODELS, TILE_SETS } from "../solver/rows.ts";
import type { WarmTask, WarmTimes } from "../versions/warm-process.ts";

const WARM_UP_SEEDS = 5;
const SEEDS = 41;

/** The arena and the solver's table, warm. The release and today's code have a process each, and take turns. */
export async function run(): Promise<void> {
  const release = buildRelease();
  const script = fileURLToPath(new URL("../versions/warm-process.ts", import.meta.url));
  const versions = [release, buildToday()].map((checkout) => fork(script, [checkout]));
  await Promise.all(versions.map((version) => once(version, "message")));

  const compare = async (
    name: string,
    input: Omit<WarmTask, "seed">,
    measure: (times: WarmTimes) => number,
  ): Promise<string[]> => {
    const times: number[][] = versions.map(() => []);
    for (let seed = 1; seed <= WARM_UP_SEEDS + SEEDS; seed++)
      for (const [at, version] of versions.entries())
        times[at].push(measure(await ask(version, { ...input, seed })));
    const [released, own] = times.map((all) => median(all.slice(WARM_UP_SEEDS)));
    return [name, released.toFixed(1), own.toFixed(1), `${(released / own).toFixed(2)}×`];
  };

  try {
    const arena = { file: join(release, "scenes/arena.json") };
    const rows = [
      await compare("The arena, solved and verified", arena, (each) => each.solveMs + each.checkMs),
    ];
    const samples = process.env.LEVELWAVE_SAMPLES;
    if (!samples) console.log("Set LEVELWAVE_SAMPLES to also time the solver's table.\n");
    for (const { name, file, learn, size } of samples ? [...TILE_SETS, ...MODELS] : [])
      rows.push(
        await compare(name, { file: join(samples ?? "", file), learn, size }, (each) => each.solveMs),
      );
    printTable(["Level", "Release, ms", "Today, ms", "Speed-up"], rows);
  } finally {
    for (const version of versions) version.kill();
  }
}

async function ask(version: ChildProcess, task: WarmTask): Promise<WarmTimes> {
  version.send(task);
  const [times] = (await once(version, "message")) as [WarmTimes];
  if (!times.ok) throw new Error(`${task.file}, seed ${task.seed}: no level meets the requirements.`);
  return times;
}
