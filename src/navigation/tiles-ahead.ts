import type { SteppedSpans } from "./heightfield.ts";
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
  #keys: readonly string[] = [];
  /** By the key of the tile, its strict and its lenient steps, until they are taken. */
  readonly #arrived = new Map<string, (SteppedSpans | undefined)[]>();

  constructor(startThread: StartThread, minTiles = MIN_TILES) {
    this.#startThread = startThread;
    this.#minTiles = minTiles;
  }

  /** `tiles` are the indices of those to build. */
  start(layout: TileLayout, tiles: readonly number[]): void {
    if (tiles.length < this.#minTiles) return;
    this.#keys = layout.keys;
    this.#thread = this.#startThread(createJob(layout, tiles));
  }

  take(key: string, { isLenient }: Limits): SteppedSpans | undefined {
    for (let result = this.#thread?.receive(); result; result = this.#thread?.receive()) {
      const { index, fields } = result as TileResult;
      this.#arrived.set(this.#keys[index], [...fields]);
    }
    const fields = this.#arrived.get(key);
    return fields?.splice(Number(isLenient), 1, undefined)[0];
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
      index,
      corner: layout.cornerOf(index),
      rasters: contents[index].map(({ placed }) => toPosted(placed)),
    })),
  };
}
