// Solves on square levels, the smallest first. The arguments are a kit, the constraints as JSON, and the sides.
import { toProblem } from "../../src/generate/problem.ts";
import { loadKit } from "../../src/index.ts";
import { diskFiles } from "../../src/node/index.ts";
import { compileScene } from "../../src/scene/compile-scene.ts";
import { solve } from "../../src/solver/solver.ts";
import { median, timed } from "../measure.ts";

export interface SolveCost {
  /** The median over the seeds, to compile the scene and solve it. */
  readonly ms: number;
  /** The most that the process held after a solve. */
  readonly megabytes: number;
}

const SEEDS = [1, 2, 3];
const WARM_UP_SIDE = 32;

const [kitFile, constraints, ...sides] = process.argv.slice(2);
const kit = await loadKit(diskFiles, kitFile);

async function measure(side: number): Promise<SolveCost> {
  const scene = { size: [side, 1, side] as const, constraints: JSON.parse(constraints) };
  const times = [];
  let megabytes = 0;
  for (const seed of SEEDS) {
    const { result, ms } = await timed(async () =>
      solve(toProblem(await compileScene(kit, scene)), { seed }),
    );
    if (result.status !== "solved") throw new Error(`Side ${side}, seed ${seed}: ${result.status}.`);
    times.push(ms);
    megabytes = Math.max(megabytes, process.memoryUsage.rss() / 1e6);
  }
  return { ms: median(times), megabytes };
}

await measure(WARM_UP_SIDE);
const costs = [];
for (const side of sides) costs.push(await measure(Number(side)));
console.log(JSON.stringify(costs));
