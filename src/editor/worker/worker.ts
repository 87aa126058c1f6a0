import {
  check,
  type Failure,
  type Generated,
  generate,
  levelOf,
  type Navmesh,
  packScene,
  type Report,
  type Scene,
  type ScenePlacement,
} from "../../index.ts";
import {
  diagnoseKit,
  EXPORT_FORMATS,
  type ExportOptions,
  type JobContext,
  learnTable,
  measureRun,
  type RgbaImage,
  renderPicture,
  renderTopDown,
  type SeedRun,
  serveJobs,
  type TableOptions,
} from "../../tools/index.ts";
import { type Contents, filesWithEdit, type KitInputs } from "../project/project.ts";
import { open, readKitFile, reloadKit, sourceOf } from "./loading.ts";
import { make, type Order } from "./making.ts";
import { type Frame, Replay, type Timeline } from "./replay.ts";

export interface Verified {
  readonly report: Report;
  readonly navmesh?: Navmesh;
}

/** What a generation gave, without the kit and the solver, which the page has no use for. */
export type Made = { readonly ms: number } & (
  | (Verified & { readonly placements: readonly ScenePlacement[]; readonly failure?: undefined })
  | { readonly failure: Failure }
);

export interface SeedResult {
  readonly run: SeedRun;
  readonly picture?: RgbaImage;
}

const PICTURE_PIXELS = 256;

/** The latest recorded solve. */
let replay: { readonly id: number; readonly player: Replay } | undefined;

function madeOf({ level, report, navmesh, failure, solveMs, checkMs }: Generated): Made {
  const ms = solveMs + checkMs;
  return failure ? { ms, failure } : { ms, placements: level.placements, report, navmesh };
}

const jobs = {
  open: (_: JobContext, contents: Contents, input: string) => open(contents, input),
  reloadKit: (_: JobContext, inputs: KitInputs) => reloadKit(inputs),
  readKitFile: (_: JobContext, inputs: KitInputs) => readKitFile(inputs),

  async generate({ kit, ...options }: JobContext, scene: Scene, order: Order): Promise<Made> {
    return madeOf(await make(kit, scene, order, options));
  },

  async check({ kit }: JobContext, scene: Scene, withNavmesh: boolean): Promise<Verified> {
    const { report, navmesh } = await check(kit, scene, { navmesh: withNavmesh });
    return { report, navmesh };
  },

  /** Generates a level, and keeps its solve under `id` for `frame`. */
  async record(
    { kit, ...options }: JobContext,
    id: number,
    scene: Scene,
  ): Promise<{ made: Made; timeline: Timeline }> {
    const generated = await generate(kit, scene, options);
    replay = { id, player: new Replay(kit, scene.size, generated) };
    return { made: madeOf(generated), timeline: replay.player.timeline };
  },

  /** One step of a recorded solve. If the worker was replaced since the recording, it records it again first. */
  async frame(context: JobContext, id: number, scene: Scene, step: number): Promise<Frame | undefined> {
    if (replay?.id !== id) await jobs.record(context, id, scene);
    return replay?.player.frameAt(step);
  },

  async trySeed(
    { kit, signal }: JobContext,
    scene: Scene,
    seed: number,
    withPicture: boolean,
  ): Promise<SeedResult> {
    const generated = await generate(kit, { ...scene, seed }, { signal });
    const { level, report, navmesh } = generated;
    const picture =
      level && withPicture
        ? (renderPicture(level) ?? renderTopDown(level, { pixels: PICTURE_PIXELS, report, navmesh }))
        : undefined;
    return { run: measureRun(seed, generated), picture };
  },

  diagnose: ({ kit }: JobContext) => diagnoseKit(kit),

  learnTable: ({ kit }: JobContext, scene: Scene, options: TableOptions) =>
    learnTable({ ...scene, ...levelOf(kit, scene) }, options),

  /** `format` is an index into `EXPORT_FORMATS`. */
  exportLevel: ({ kit }: JobContext, scene: Scene, format: number, options: ExportOptions) =>
    EXPORT_FORMATS[format].write(kit, scene, options),

  pack: (_: JobContext, inputs: KitInputs) => packScene(sourceOf(filesWithEdit(inputs)), inputs),
};

export type EditorJobs = typeof jobs;

serveJobs(jobs);
