import {
  check,
  type Failure,
  generate,
  type Level,
  levelOf,
  type Navmesh,
  type Report,
  type Scene,
} from "../../index.ts";
import {
  diagnoseKit,
  EXPORT_FORMATS,
  type ExportOptions,
  type JobContext,
  type JobTable,
  learnTable,
  measureRun,
  type RgbaImage,
  renderOverview,
  renderPicture,
  renderTopDown,
  type SeedRun,
  serveJobs,
  type TableOptions,
} from "../../tools/index.ts";
import type { KitInputs, LazyFiles } from "../project/project.ts";
import type { ModeId } from "../scene/modes.ts";
import { followKit } from "./follow-kit.ts";
import { type GenerationAnswer, type GenerationRequest, runGeneration } from "./generation.ts";
import { originalOf, saveKitCacheSoon } from "./kit-cache.ts";
import { open, pack, readKitFile, readKitModels, reloadKit } from "./loading.ts";
import { tryMode, tryScene } from "./mode-trial.ts";
import { Replay, type ReplayFrame, type Timeline } from "./replay.ts";
import { findSceneError } from "./scene-error.ts";

export interface CheckReply {
  readonly report: Report;
  readonly navmesh?: Navmesh;
}

/** The result of a generation, without the kit and the solver, which the page does not need. */
export type GenerateReply = { readonly ms: number } & (
  | (CheckReply & {
      readonly level: Omit<Level, "kit">;
      readonly notes: readonly string[];
      readonly failure?: undefined;
    })
  | { readonly failure: Failure }
);

/** The measures of one seed of a batch, and its picture for the gallery. */
export interface SeedPreview {
  readonly run: SeedRun;
  readonly picture?: RgbaImage;
}

const PICTURE_PIXELS = 256;

/** The latest recorded solve. */
let replay: { readonly id: number; readonly player: Replay } | undefined;

function toReply({
  level,
  report,
  navmesh,
  failure,
  solveMs,
  checkMs,
  notes = [],
}: GenerationAnswer): GenerateReply {
  const ms = solveMs + checkMs;
  if (failure) return { ms, failure };
  const { kit: _, ...withoutKit } = level;
  return { ms, level: withoutKit, report, navmesh, notes };
}

const jobs = {
  open: (_: JobContext, contents: LazyFiles, input: string) => open(contents, input),
  reloadKit: (_: JobContext, inputs: KitInputs) => reloadKit(inputs),
  readKitFile: (_: JobContext, inputs: KitInputs) => readKitFile(inputs),
  readKitModels: (_: JobContext, inputs: KitInputs) => readKitModels(inputs),

  async generate(
    { kit, ...options }: JobContext,
    scene: Scene,
    request: GenerationRequest,
  ): Promise<GenerateReply> {
    return toReply(await runGeneration(kit, scene, request, options));
  },

  async check({ kit }: JobContext, scene: Scene, withNavmesh: boolean): Promise<CheckReply> {
    const { report, navmesh } = await check(kit, scene, { navmesh: withNavmesh });
    return { report, navmesh };
  },

  findSceneError: ({ kit }: JobContext, scene: Scene) => findSceneError(kit, scene),

  /** Generates a level, and keeps its solve under `id` for `frame`. */
  async record(
    { kit, ...options }: JobContext,
    id: number,
    scene: Scene,
  ): Promise<{ result: GenerateReply; timeline: Timeline }> {
    const generated = await generate(kit, scene, options);
    replay = { id, player: new Replay(kit, generated.level?.size ?? scene.size, generated) };
    return { result: toReply(generated), timeline: replay.player.timeline };
  },

  /** One step of a recorded solve. If the worker was replaced since the recording, it records it again first. */
  async frame(context: JobContext, id: number, scene: Scene, step: number): Promise<ReplayFrame | undefined> {
    if (replay?.id !== id) await jobs.record(context, id, scene);
    return replay?.player.frameAt(step);
  },

  async trySeed(
    { kit, signal }: JobContext,
    scene: Scene,
    seed: number,
    withPicture: boolean,
  ): Promise<SeedPreview> {
    const generated = await generate(kit, { ...scene, seed }, { signal });
    const { level, report, navmesh } = generated;
    const picture =
      level && withPicture
        ? (renderPicture(level) ?? renderOverview(level, { pixels: PICTURE_PIXELS, report, navmesh }))
        : undefined;
    return { run: measureRun(seed, generated), picture };
  },

  tryMode: ({ kit, ...options }: JobContext, mode: ModeId) => tryMode(kit, mode, options),
  tryScene: ({ kit, ...options }: JobContext, scene: Scene, acceptsUnmet: boolean) =>
    tryScene(kit, scene, acceptsUnmet, options),
  followKit: async ({ kit, ...options }: JobContext, scene: Scene, allowedProblems: number) =>
    toReply(await followKit(kit, scene, allowedProblems, options)),

  diagnose: ({ kit }: JobContext) => diagnoseKit(kit),

  learnTable: ({ kit, onProgress }: JobContext, scene: Scene, options: TableOptions) =>
    learnTable(
      { ...scene, ...levelOf(kit, scene) },
      { ...options, onProgress: (share) => onProgress({ stage: "solving", attempt: 1, share }) },
    ),

  /** `format` is an index into `EXPORT_FORMATS`. */
  exportLevel: ({ kit }: JobContext, scene: Scene, format: number, options: ExportOptions) =>
    EXPORT_FORMATS[format].write(kit, scene, options),

  pack: (_: JobContext, inputs: KitInputs, sceneBytes?: Uint8Array) => pack(inputs, sceneBytes),

  picture({ kit }: JobContext, scene: Scene): RgbaImage {
    const level = levelOf(kit, scene);
    return renderPicture(level) ?? renderTopDown(level, { pixels: PICTURE_PIXELS, marks: false });
  },
};

export type EditorJobs = typeof jobs;

/** Gives a job the worker's own kit in place of the page's copy, and saves the kit cache after it. */
const withKitCache =
  (job: JobTable[string]): JobTable[string] =>
  async (context, ...args) => {
    try {
      return await job({ ...context, kit: context.kit && originalOf(context.kit) }, ...args);
    } finally {
      saveKitCacheSoon();
    }
  };

serveJobs(Object.fromEntries(Object.entries(jobs).map(([name, job]) => [name, withKitCache(job)])));
