import { expose } from "comlink";
import {
  check,
  type Failure,
  type Generated,
  type GenerateOptions,
  generate,
  type Kit,
  levelOf,
  type Navmesh,
  type Progress,
  packScene,
  type Report,
  type Scene,
  type ScenePlacement,
} from "../../index.ts";
import {
  diagnoseKit,
  EXPORT_FORMATS,
  type ExportOptions,
  learnTable,
  measureRun,
  type RgbaImage,
  renderPicture,
  renderTopDown,
  type SeedRun,
  type TableOptions,
} from "../../tools/index.ts";
import { filesWithEdit, type KitInputs } from "../project/project.ts";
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

// A kit is megabytes, and the library's caches go by its identity, so it is sent once and kept.
let kit: Kit;
let replay: { readonly id: number; readonly player: Replay } | undefined;
let cancelling = new AbortController();

const watched = (): GenerateOptions => ({
  signal: cancelling.signal,
  onProgress: (progress: Progress) => postMessage({ progress }),
});

function madeOf({ level, report, navmesh, failure, solveMs, checkMs }: Generated): Made {
  const ms = solveMs + checkMs;
  return failure ? { ms, failure } : { ms, placements: level.placements, report, navmesh };
}

const jobs = {
  open,
  reloadKit,
  readKitFile,

  setKit(next: Kit): void {
    kit = next;
  },

  cancel(): void {
    cancelling.abort();
    cancelling = new AbortController();
  },

  async make(scene: Scene, order: Order): Promise<Made> {
    return madeOf(await make(kit, scene, order, watched()));
  },

  async check(scene: Scene, withNavmesh: boolean): Promise<Verified> {
    const { report, navmesh } = await check(kit, scene, { navmesh: withNavmesh });
    return { report, navmesh };
  },

  async record(id: number, scene: Scene): Promise<{ made: Made; timeline: Timeline }> {
    const own = kit;
    const generated = await generate(own, scene, watched());
    replay = { id, player: new Replay(own, scene.size, generated) };
    return { made: madeOf(generated), timeline: replay.player.timeline };
  },

  /** A worker that has replaced the one that recorded solves again first. */
  async frame(id: number, scene: Scene, step: number): Promise<Frame | undefined> {
    if (replay?.id !== id) await jobs.record(id, scene);
    return replay?.player.frameAt(step);
  },

  async trySeed(scene: Scene, seed: number, withPicture: boolean): Promise<SeedResult> {
    const generated = await generate(kit, { ...scene, seed }, { signal: cancelling.signal });
    const { level, report, navmesh } = generated;
    const picture =
      level && withPicture
        ? (renderPicture(level) ?? renderTopDown(level, { pixels: PICTURE_PIXELS, report, navmesh }))
        : undefined;
    return { run: measureRun(seed, generated), picture };
  },

  diagnose: () => diagnoseKit(kit),

  learnTable: (scene: Scene, options: TableOptions) =>
    learnTable({ ...scene, ...levelOf(kit, scene) }, options),

  exportLevel: (scene: Scene, format: number, options: ExportOptions) =>
    EXPORT_FORMATS[format].write(kit, scene, options),

  pack: (inputs: KitInputs) => packScene(sourceOf(filesWithEdit(inputs)), inputs),
};

export type Jobs = typeof jobs;

expose(jobs);
