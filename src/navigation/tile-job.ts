import { InputError } from "../errors/input-error.ts";
import type { SteppedSpans } from "./heightfield.ts";
import type { Limits } from "./limits.ts";
import { type PlacedRaster, seenFrom } from "./placed-raster.ts";
import { stackRasters, type WithSpans } from "./stack-rasters.ts";
import { findSteps } from "./steps.ts";
import { stackSurfaces } from "./surfaces.ts";

/** Tiles for another thread to build. It is plain data, and needs no kit. */
export interface TileJob {
  readonly limits: readonly Limits[];
  /** Of a voxel, in metres. */
  readonly width: number;
  /** A tile's side in voxels, with its border. */
  readonly length: number;
  readonly tiles: readonly {
    readonly index: number;
    readonly corner: readonly [x: number, z: number];
    readonly rasters: readonly PlacedRaster<PostedRaster>[];
  }[];
}

export interface PostedRaster extends WithSpans {
  /** For each of the job's limits. */
  readonly surfaces: readonly Float32Array[];
}

export interface TileResult {
  readonly index: number;
  /** For each of the job's limits. */
  readonly fields: readonly SteppedSpans[];
}

/** Posts each tile's result as soon as it is built, with the buffers that can be transferred. */
export function runTileJob(
  { limits, width, length, tiles }: TileJob,
  post: (result: TileResult, buffers: ArrayBufferLike[]) => void,
): void {
  const size = [length, length] as const;
  for (const { index, corner, rasters: all } of tiles) {
    const rasters = all.map((placed) => seenFrom(placed, ...corner));
    const spans = stackRasters(rasters, size, width);
    try {
      const fields = limits.map((each, at) => {
        const surfaces = stackSurfaces(rasters, (raster) => raster.surfaces[at], spans, size);
        return findSteps(spans, surfaces, size, width, each);
      });
      const arrays = [
        spans.starts,
        spans.bottom,
        spans.top,
        ...fields.flatMap(({ footing, steps }) => [footing, steps]),
      ];
      post(
        { index, fields },
        arrays.map(({ buffer }) => buffer),
      );
    } catch (error) {
      // If a search reaches this tile, the first thread builds it and reports the same error.
      if (!(error instanceof InputError)) throw error;
    }
  }
}
