import type { GenerationStats, LevelFound, NoLevelFound } from "../generate/generated.ts";
import type { Kit } from "../kit/kit.ts";
import type { Level } from "../level/placements.ts";
import type { Scene } from "../scene/scene.ts";
import type { Checked } from "../verify/check.ts";
import { type InWorkerOptions, WorkerClient, type WorkerFailure } from "./client.ts";
import type { levelJobs, PostedResult } from "./jobs.ts";

/** What `generate` gives, without `replay`, since a function cannot leave a worker. */
export type GeneratedInWorker = (Omit<LevelFound, "replay"> | Omit<NoLevelFound, "replay">) & GenerationStats;

let client: Promise<WorkerClient<typeof levelJobs>> | undefined;

/** Imported on demand, since in some builds that module holds the worker's whole script. */
function sharedClient(): Promise<WorkerClient<typeof levelJobs>> {
  client ??= import("./start-worker.ts").then(
    ({ startWorker }) => new WorkerClient({ start: startWorker, errorFor, oneAtATime: true }),
    (error) => {
      client = undefined;
      throw error;
    },
  );
  return client;
}

/**
 * `generate`, off the main thread, with the same result. Calls take turns in one shared worker.
 * Where there are no Web Workers, as in Node, it runs on the calling thread.
 *
 * @example
 * const { level } = await generateInWorker(kit, { ...scene, seed: 7 }, {
 *   signal: AbortSignal.timeout(10_000),
 *   onProgress: ({ stage, share }) => console.log(stage, share),
 * });
 */
export async function generateInWorker(
  kit: Kit,
  settings: Partial<Scene>,
  options: InWorkerOptions = {},
): Promise<GeneratedInWorker> {
  if (typeof Worker === "undefined")
    return (await import("../generate/generate.ts")).generate(kit, settings, options);

  const result = await (await sharedClient()).run((jobs) => jobs.generate(settings, options.navmesh), {
    ...options,
    kit,
  });
  return restoreKit(result, kit) as GeneratedInWorker;
}

/** `check`, in the same worker as `generateInWorker`. */
export async function checkInWorker(kit: Kit, scene: Scene, options: InWorkerOptions): Promise<Checked> {
  if (typeof Worker === "undefined") return (await import("../verify/check.ts")).check(kit, scene, options);
  const result = await (await sharedClient()).run((jobs) => jobs.check(scene, options.navmesh), {
    ...options,
    kit,
  });
  return restoreKit(result, kit) as Checked;
}

function restoreKit(result: PostedResult, kit: Kit): { readonly level?: Level } {
  return { ...result, level: result.level && { ...result.level, kit } };
}

function errorFor(failure: WorkerFailure): unknown {
  if (failure.type === "job-threw") return failure.error;
  const message = failure.type === "crashed" ? failure.message : undefined;
  return new Error(`Levelwave's worker stopped: ${message ?? "its script did not load"}.`);
}
