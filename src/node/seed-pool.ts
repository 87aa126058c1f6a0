import { Tinypool } from "tinypool";
import type { BatchJob } from "./batch-worker.ts";
import { workerScript } from "./worker-script.ts";

const HUGE_CELLS = 400_000;
/** V8 lets several finished levels pile up as garbage, so each huge one gets a new thread with a small young heap. */
const FOR_HUGE_LEVELS = { isolateWorkers: true, resourceLimits: { maxYoungGenerationSizeMb: 12 } };

/** Threads that each take a `SeedTask` and give a `SeedResult`. The caller must `destroy()` it. */
export function startSeedPool(job: BatchJob, workers: number): Tinypool {
  const { url, execArgv } = workerScript("batch-worker");
  const [width, height, depth] = job.scene.size;
  return new Tinypool({
    filename: url.href,
    minThreads: workers,
    maxThreads: workers,
    ...(width * height * depth >= HUGE_CELLS && FOR_HUGE_LEVELS),
    workerData: job,
    execArgv,
  });
}
