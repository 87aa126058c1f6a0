import { extname } from "node:path";
import { Tinypool } from "tinypool";
import type { BatchJob } from "./batch-worker.ts";

const HUGE_CELLS = 400_000;
/** V8 lets several finished levels pile up as garbage, so each huge one gets a new thread with a small young heap. */
const FOR_HUGE_LEVELS = { isolateWorkers: true, resourceLimits: { maxYoungGenerationSizeMb: 12 } };

/** Threads that each take a `SeedTask` and give a `SeedResult`. The caller must `destroy()` it. */
export function startSeedPool(job: BatchJob, workers: number): Tinypool {
  const ending = extname(import.meta.url);
  const [width, height, depth] = job.scene.size;
  return new Tinypool({
    // The command line has this code bundled in the folder beside this one.
    filename: new URL(`../node/batch-worker${ending}`, import.meta.url).href,
    minThreads: workers,
    maxThreads: workers,
    ...(width * height * depth >= HUGE_CELLS && FOR_HUGE_LEVELS),
    workerData: job,
    execArgv: ending === ".ts" ? ["--import", typeScriptLoader()] : [],
  });
}

/** Run from source, a thread must register tsx itself: Node 20 does not pass its hooks on. */
function typeScriptLoader(): string {
  const source = `import { register } from ${JSON.stringify(import.meta.resolve("tsx/esm/api"))}; register();`;
  return `data:text/javascript,${encodeURIComponent(source)}`;
}
