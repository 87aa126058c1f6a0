import type { FieldParts } from "./build-heightfield.ts";
import { type Limits, lenientLimits, strictLimits } from "./limits.ts";
import type { PlacedRaster } from "./placed-raster.ts";
import type { Raster } from "./raster.ts";
import { surfacesWithin } from "./raster-surfaces.ts";
import type { PostedRaster, TileJob, TileResult } from "./tile-job.ts";
import type { TileLayout } from "./tile-layout.ts";

/** Starts a thread on a job, or gives nothing if there is no core to spare. `levelwave/node` has one. */
export type StartThread = (job: unknown) => RunningThread | undefined;

export interface RunningThread {
  /** The next result that has arrived, if any. It never waits. */
  receive(): unknown;
  stop(): void;
}

/** With fewer tiles to build, a thread takes longer to start than it saves. */
const MIN_TILES = 200;

/**
 * Has a second thread build a level's tiles before they are asked for. Nothing waits for it: a tile that has not
 * arrived is built as usual, and comes out the same.
 */
export class TilesAhead {
  readonly #startThread: StartThread;
  readonly #minTiles: number;
  #thread: RunningThread | undefined;
  #started: Uint8Array = new Uint8Array(0);
  /** Each tile's place in the job, by its key. */
  #places = new Map<string, number>();
  /** By task, until they are taken. */
  readonly #arrived = new Map<number, TileResult>();

  constructor(startThread: StartThread, minTiles = MIN_TILES) {
    this.#startThread = startThread;
    this.#minTiles = minTiles;
  }

  /** `tiles` are the indices of those to build. */
  start(layout: TileLayout, tiles: readonly number[]): void {
    if (tiles.length < this.#minTiles) return;
    const job = createJob(layout, tiles);
    this.#started = job.started;
    this.#places = new Map(tiles.map((index, place) => [layout.keys[index], place]));
    this.#thread = this.#startThread(job);
  }

  /** What has arrived of a tile. If nothing has, the other thread leaves it to the caller. */
  take(key: string, { isLenient }: Limits): FieldParts | undefined {
    const place = this.#places.get(key);
    const thread = this.#thread;
    if (!thread || place === undefined) return undefined;
    for (let result = thread.receive(); result; result = thread.receive())
      this.#arrived.set((result as TileResult).task, result as TileResult);
    const task = isLenient ? this.#places.size + place : place;
    Atomics.store(this.#started, task, 1);
    const result = this.#arrived.get(task);
    this.#arrived.delete(task);
    return result;
  }

  stop(): void {
    this.#thread?.stop();
    this.#thread = undefined;
    this.#arrived.clear();
  }
}

function createJob(layout: TileLayout, tiles: readonly number[]): TileJob {
  const { level, voxels, side, contents } = layout;
  const limits = [strictLimits(level.kit.agent), lenientLimits(level.kit.agent)];
  const finders = limits.map(surfacesWithin);
  // What is shared here is copied only once when the job is posted.
  const rasters = new Map<Raster, PostedRaster>();
  const solids = new Map<PlacedRaster, PlacedRaster<PostedRaster>>();
  const toPosted = (placed: PlacedRaster): PlacedRaster<PostedRaster> => {
    const { raster } = placed;
    const own = rasters.get(raster) ?? { spans: raster.spans, surfaces: finders.map((find) => find(raster)) };
    const posted = solids.get(placed) ?? { ...placed, raster: own };
    rasters.set(raster, own);
    solids.set(placed, posted);
    return posted;
  };
  return {
    limits,
    width: voxels.width,
    length: side + 2 * voxels.border,
    tiles: tiles.map((index) => ({
      corner: layout.cornerOf(index),
      rasters: contents[index].map(({ placed }) => toPosted(placed)),
    })),
    started: new Uint8Array(new SharedArrayBuffer(limits.length * tiles.length)),
  };
}
