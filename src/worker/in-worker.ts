import { proxy } from "comlink";
import type { GenerationStats, LevelFound, NoLevelFound } from "../generate/generated.ts";
import type { FetchFile, ServedFile } from "../io/scene/open-served.ts";
import type { Kit } from "../kit/kit.ts";
import type { Level } from "../level/placements.ts";
import type { Scene } from "../scene/scene.ts";
import type { Checked } from "../verify/check.ts";
import { describeFailure, type InWorkerOptions, inNextTask, WorkerClient } from "./client.ts";
import type { generatorJobs, PostedResult } from "./generator-jobs.ts";
import { importPicture } from "./posted-picture.ts";
import type { PostedScene } from "./posted-scene.ts";
import { withRecastBinary } from "./recast-binary.ts";
import { prepareWorker } from "./start-worker.ts";

/** What `generate` gives, without `replay`, since a function cannot leave a worker. */
export type GeneratedInWorker = (Omit<LevelFound, "replay"> | Omit<NoLevelFound, "replay">) & GenerationStats;

let client: Promise<WorkerClient<typeof generatorJobs>> | undefined;

function sharedClient(): Promise<WorkerClient<typeof generatorJobs>> {
  client ??= prepareWorker("generator").then(
    (start) =>
      new WorkerClient({
        start: () => withRecastBinary(start()),
        errorFor: describeFailure,
        oneAtATime: true,
      }),
    (error) => {
      client = undefined;
      throw error;
    },
  );
  return client;
}

/** Lets the worker start while a scene is still being read. If it cannot, its first job says why. */
export function startGenerator(): void {
  if (client || typeof Worker === "undefined") return;
  sharedClient()
    .then((started) => started.run((jobs) => jobs.prepare()))
    .catch(() => undefined);
}

/** Undefined if the generator's worker cannot open this scene, or does not run. */
export function openInGenerator(
  file: ServedFile,
  fetchOnPage: FetchFile,
  signal?: AbortSignal,
): Promise<PostedScene | undefined> {
  return sharedClient()
    .then((started) =>
      started.run((jobs) => jobs.openBaked(file, proxy(fetchOnPage)), { signal, isIndependent: true }),
    )
    .catch(() => signal?.throwIfAborted() ?? undefined);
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
  return inNextTask(restoreKit(result, kit) as GeneratedInWorker);
}

/** `check`, in the same worker as `generateInWorker`. */
export async function checkInWorker(kit: Kit, scene: Scene, options: InWorkerOptions): Promise<Checked> {
  if (typeof Worker === "undefined") return (await import("../verify/check.ts")).check(kit, scene, options);
  const result = await (await sharedClient()).run((jobs) => jobs.check(scene, options.navmesh), {
    ...options,
    kit,
  });
  return inNextTask(restoreKit(result, kit) as Checked);
}

function restoreKit({ picture, ...result }: PostedResult, kit: Kit): { readonly level?: Level } {
  const level = result.level && { ...result.level, kit };
  if (level && picture) importPicture(level, picture);
  return { ...result, level };
}
