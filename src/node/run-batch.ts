import { setMaxListeners } from "node:events";
import { mkdtemp, readdir, rename, rm } from "node:fs/promises";
import { availableParallelism } from "node:os";
import { basename, join, resolve } from "node:path";
import { InputError } from "../errors/input-error.ts";
import { foldName } from "../io/files/paths.ts";
import { isWebpDecoderLoaded } from "../io/images/decode-webp.ts";
import type { OpenScene } from "../io/scene/open.ts";
import { moveScene } from "../io/scene/scene-file.ts";
import { exportDerived } from "../kit/derived.ts";
import { levelOf } from "../level/placements.ts";
import { writeRunsCsv } from "../reporting/batch/runs-csv.ts";
import type { SeedRun } from "../reporting/batch/seed-run.ts";
import { writeBatchReport } from "../reporting/pages/batch-report.ts";
import { MAX_CARDS } from "../reporting/pages/gallery.ts";
import type { SeedResult, SeedTask } from "./batch-worker.ts";
import { diskError } from "./disk-error.ts";
import { makeFolder } from "./make-folder.ts";
import { refuseToOverwriteKit } from "./protect-kit.ts";
import { startSeedPool } from "./seed-pool.ts";
import { writeFileAtomically } from "./write-file.ts";

export interface BatchOptions {
  readonly seeds: readonly number[];
  /** The folder for seed-N.json, runs.csv and report.html. */
  readonly out: string;
  /** The levels are the same with any number. @default one for each core */
  readonly workers?: number;
  /** Solve as plain WFC does, and let the requirements only judge the result. @default false */
  readonly unsteered?: boolean;
  /** Draw top-down views for the report. @default true */
  readonly pictures?: boolean;
  /** Aborting it ends the batch early, with the finished seeds saved and reported. */
  readonly signal?: AbortSignal;
  /** Called once a seed is saved. */
  readonly onRun?: (run: SeedRun) => void;
}

/** Beyond this many seeds, smaller pictures keep the report small. */
const MAX_LARGE_PICTURES = 200;
/** Enough for the first seeds, and for as many later ones that fail. */
const MAX_PICTURES = 2 * MAX_CARDS;
const [SMALL_PICTURE_PIXELS, LARGE_PICTURE_PIXELS] = [256, 448];
const OUT_OF_MEMORY =
  "A level needs more memory than a thread has. Choose a smaller size, or give Node more with --max-old-space-size.";

/** Generates a scene with many seeds on a pool of threads. Gives the finished runs, in the order of their seeds. */
export async function runBatch(opened: OpenScene, options: BatchOptions): Promise<SeedRun[]> {
  const { seeds, out, unsteered } = options;
  const { kit, scene } = opened;
  await refuseToOverwriteKit(kit, await listReplacedFiles(out, seeds));
  const runs: SeedRun[] = [];
  const pictures = new Map<number, Uint8Array>();
  try {
    if (seeds.length > 0) await runSeeds(opened, options, runs, pictures);
  } finally {
    runs.sort((a, b) => a.seed - b.seed);
    // A batch that finished no seed leaves an earlier one's results as they are.
    if (runs.length > 0 || seeds.length === 0) {
      const notes = [
        ...(unsteered ? ["unsteered"] : []),
        ...(runs.length < seeds.length ? [`stopped with ${seeds.length - runs.length} to go`] : []),
      ];
      const report = { title: kit.name, size: scene.size, space: levelOf(kit, scene), runs, pictures, notes };
      await writeFileAtomically(join(out, "runs.csv"), writeRunsCsv(runs));
      await writeFileAtomically(join(out, "report.html"), writeBatchReport(report));
    }
  }
  return runs;
}

async function runSeeds(
  { kit, scene, file }: OpenScene,
  options: BatchOptions,
  runs: SeedRun[],
  pictures: Map<number, Uint8Array>,
): Promise<void> {
  const { seeds, out, signal, unsteered = false } = options;
  const workers = Math.max(1, Math.min(options.workers ?? availableParallelism(), seeds.length));
  const moved = moveScene(scene, resolve(file), resolve(out, "seed.json"));
  const pixels = seeds.length > MAX_LARGE_PICTURES ? SMALL_PICTURE_PIXELS : LARGE_PICTURE_PIXELS;
  const drafts = await makeDraftFolder(out);
  const pool = startSeedPool(
    { kit, derived: exportDerived(kit), needsWebp: isWebpDecoderLoaded(), scene: moved, unsteered, pixels },
    workers,
  );
  const failure = new AbortController();
  const stop = signal ? AbortSignal.any([signal, failure.signal]) : failure.signal;
  // Each task adds an abort listener, which would exceed Node's warning limit.
  setMaxListeners(0, stop);

  const pictureFor = (index: number): SeedTask["picture"] => {
    if (options.pictures === false || pictures.size >= MAX_PICTURES) return "never";
    return index < MAX_CARDS ? "always" : "if-it-fails";
  };
  const waiting = seeds.entries();
  const work = async (): Promise<void> => {
    for (const [index, seed] of waiting) {
      const task: SeedTask = { seed, file: join(drafts, `seed-${seed}.json`), picture: pictureFor(index) };
      const result: SeedResult | undefined = await pool.run(task, { signal: stop }).catch((error) => {
        if (error?.code === "ERR_WORKER_OUT_OF_MEMORY") throw new InputError(OUT_OF_MEMORY, { file });
        if (!stop.aborted) throw error;
      });
      if (!result) return;
      if ("reason" in result) throw new InputError(result.reason, result.location).inFile(file);
      await publish(result.saved ? task.file : undefined, join(out, basename(task.file)), file);
      runs.push(result.run);
      if (result.picture) pictures.set(seed, result.picture);
      options.onRun?.(result.run);
    }
  };
  // Two loops for each thread, so that none idles while its last seed is being saved.
  await Promise.all(Array.from({ length: 2 * workers }, () => work().catch((error) => failure.abort(error))));
  await pool.destroy();
  await rm(drafts, { recursive: true, force: true, maxRetries: 3 });
  failure.signal.throwIfAborted();
}

/** The files that are in `out` already and that a batch would write or delete. */
async function listReplacedFiles(out: string, seeds: readonly number[]): Promise<string[]> {
  const present = new Set((await readdir(out).catch(() => [])).map(foldName));
  const names = ["runs.csv", "report.html", ...seeds.map((seed) => `seed-${seed}.json`)];
  return names.filter((name) => present.has(name)).map((name) => join(out, name));
}

/** Threads save their levels here first, so that one which is stopped halfway leaves nothing behind. */
async function makeDraftFolder(out: string): Promise<string> {
  try {
    makeFolder(out);
    return await mkdtemp(join(out, ".unfinished-"));
  } catch (error) {
    throw diskError(error, "write", join(out, "runs.csv"));
  }
}

/** Moves a saved level into place. For a seed without a level, it deletes any file left by an earlier batch. */
async function publish(draft: string | undefined, file: string, input: string): Promise<void> {
  try {
    if (draft !== undefined) await rename(draft, file);
    else if (resolve(file) !== resolve(input)) await rm(file, { force: true });
  } catch (error) {
    throw diskError(error, "write", file);
  }
}
