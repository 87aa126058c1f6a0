import { InputError } from "../errors/input-error.ts";
import type { Steps } from "./heightfield.ts";
import type { Limits } from "./limits.ts";
import { type PlacedRaster, seenFrom } from "./placed-raster.ts";
import type { Spans } from "./spans.ts";
import { stackRasters, type WithSpans } from "./stack-rasters.ts";
import { findSteps } from "./steps.ts";
import { type RasterSurfaces, stackSurfaces } from "./surfaces.ts";

/** Tiles for another thread to build. It can be posted, and needs no kit. */
export interface TileJob {
  readonly limits: readonly Limits[];
  /** Of a voxel, in metres. */
  readonly width: number;
  /** A tile's side in voxels, with its border. */
  readonly length: number;
  readonly tiles: readonly {
    readonly corner: readonly [x: number, z: number];
    readonly rasters: readonly PlacedRaster<PostedRaster>[];
  }[];
  /** Shared by both threads. For each of the limits, and then each tile: 1 once either thread has started on it. */
  readonly started: Uint8Array;
}

export interface PostedRaster extends WithSpans {
  /** For each of the job's limits. */
  readonly surfaces: readonly RasterSurfaces[];
}

export interface TileResult {
  /** Its place in `started`. */
  readonly task: number;
  /** They are the same for all limits, so they come only with the first. */
  readonly spans?: Spans;
  readonly steps: Steps;
}

/** Posts each result as soon as it is built, with the buffers that can be transferred. */
export function runTileJob(
  { limits, width, length, tiles, started }: TileJob,
  post: (result: TileResult, buffers: ArrayBufferLike[]) => void,
): void {
  const size = [length, length] as const;
  for (let task = 0; task < started.length; task++) {
    if (Atomics.exchange(started, task, 1) === 1) continue;
    const round = Math.floor(task / tiles.length);
    const tile = tiles[task % tiles.length];
    const rasters = tile.rasters.map((placed) => seenFrom(placed, ...tile.corner));
    const spans = stackRasters(rasters, size, width);
    const surfaces = stackSurfaces(rasters, (raster) => raster.surfaces[round], spans, size);
    try {
      const steps = findSteps(spans, surfaces, size, width, limits[round]);
      const arrays = [steps.footing, steps.steps, ...(round === 0 ? Object.values(spans) : [])];
      post(
        { task, steps, spans: round === 0 ? spans : undefined },
        arrays.map(({ buffer }) => buffer),
      );
    } catch (error) {
      // If a search reaches this tile, the first thread builds it and reports the same error.
      if (!(error instanceof InputError)) throw error;
    }
  }
}
