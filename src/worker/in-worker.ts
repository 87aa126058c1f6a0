import type { Generated, GenerationStats, LevelFound, NoLevelFound } from "../generate/generated.ts";
import type { Kit } from "../kit/kit.ts";
import type { Scene, SceneSettings } from "../scene/scene.ts";
import type { Checked } from "../verify/check.ts";
import { type InWorkerOptions, WorkerClient } from "./client.ts";

/** What `generate` gives, without `replay`, since a function cannot leave a worker. */
export type GeneratedInWorker = (Omit<LevelFound, "replay"> | Omit<NoLevelFound, "replay">) & GenerationStats;

// Bundlers look for exactly this expression.
const client = /* @__PURE__ */ new WorkerClient(
  () => new Worker(new URL("./worker.js", import.meta.url), { type: "module" }),
);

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
  settings: SceneSettings & Partial<Scene>,
  options: InWorkerOptions = {},
): Promise<GeneratedInWorker> {
  if (typeof Worker === "undefined")
    return (await import("../generate/generate.ts")).generate(kit, settings, options);
  const scene = { ...settings, placements: settings.placements ?? [] };
  return client.run(
    kit,
    { action: "generate", scene, navmesh: options.navmesh },
    options,
  ) as Promise<Generated>;
}

export async function checkInWorker(kit: Kit, scene: Scene, options: InWorkerOptions): Promise<Checked> {
  if (typeof Worker === "undefined") return (await import("../verify/check.ts")).check(kit, scene, options);
  return client.run(kit, { action: "check", scene, navmesh: options.navmesh }, options) as Promise<Checked>;
}
