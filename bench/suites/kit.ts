import { join } from "node:path";
import { diskFiles } from "../../src/node/index.ts";
import { buildKit, type KitSource, type Model, openKit, summariseKit } from "../../src/tools/index.ts";
import { median, printTable, timed } from "../measure.ts";

const RUNS = 2;

/** Analyses the sample kits as `levelwave kit` does, and then ten times as many modules as the largest has. */
export async function run(): Promise<void> {
  const samples = process.env.LEVELWAVE_SAMPLES;
  if (!samples) return console.log("Set LEVELWAVE_SAMPLES to a folder with real kits in kits/.");
  // As modules, every kit has its sockets derived.
  const open = (name: string): Promise<KitSource> =>
    openKit(diskFiles, join(samples, "kits", name), { kind: "modules" });

  // The largest goes first, so that it is timed cold, as a user meets it.
  const largest = "kenney-roads-obj";
  const others = (await diskFiles.list(join(samples, "kits")))?.filter((name) => name !== largest) ?? [];
  const rows = [];
  for (const name of [largest, ...others]) {
    const reading = await timed(() => open(name));
    const deriving = await timed(() => buildKit(reading.result));
    const diagnosing = await timed(() => summariseKit(deriving.result));
    const steps = [reading.ms, deriving.ms, diagnosing.ms];
    const total = steps.reduce((a, b) => a + b);
    rows.push([name, reading.result.models.length, ...[...steps, total].map(seconds)]);
  }
  printTable(["Kit", "Models", "Read (s)", "Derive (s)", "Diagnose (s)", "Total (s)"], rows);

  const source = await open(largest);
  const analyse = async (models: readonly Model[]): Promise<number> => {
    const times = [];
    for (let turn = 0; turn < RUNS; turn++)
      times.push((await timed(() => summariseKit(buildKit({ ...source, models })))).ms);
    return median(times);
  };
  const once = await analyse(source.models);
  const growth = [["The kit", source.models.length, seconds(once), ""]];
  for (const [title, stretch] of [
    ["Ten copies, with the same sockets", 0],
    ["Ten copies, each with sockets of its own", 0.17],
  ] as const) {
    const models = tenTimes(source.models, stretch);
    const ms = await analyse(models);
    growth.push([title, models.length, seconds(ms), (ms / once).toFixed(1)]);
  }
  printTable(["Modules", "Models", "Derive and diagnose (s)", "Times the kit"], growth);
}

/** Each copy is taller than the last by `stretch`, which gives its sides other outlines. */
function tenTimes(models: readonly Model[], stretch: number): Model[] {
  return Array.from({ length: 10 }, (_, copy) =>
    models.map((model) => ({
      ...model,
      name: `${model.name} ${copy}`,
      mesh: model.mesh.map((part) => ({
        ...part,
        positions: part.positions.map((at, index) => (index % 3 === 1 ? at * (1 + stretch * copy) : at)),
      })),
    })),
  ).flat();
}

function seconds(ms: number): string {
  return (ms / 1000).toFixed(2);
}
