import type { PlacedRaster } from "./placed-raster.ts";
import { Scratch } from "./scratch.ts";
import type { Spans } from "./spans.ts";

/**
 * A span's surface is what a walker finds on it, which depends on the limits. These are the offsets of its numbers,
 * which are in metres. `FLOOR` is the highest floor in the span, or -Infinity: something steeper may stand on it.
 */
export const FLOOR = 0;
/** How much that floor rises across the column, along x and along z. They mean nothing without a floor. */
export const RISE_X = 1;
export const RISE_Z = 2;
/** The highest nosing of stairs that are too steep, or -Infinity. */
export const STEEP_NOSING = 3;
export const SURFACE_SIZE = 4;

/** The surfaces of a raster, for those of its spans that have a floor or a nosing. */
export interface RasterSurfaces {
  /** Where each column's numbers start, and after the last column their count. */
  readonly starts: Int32Array;
  /** For each span its surface, and then its top. */
  readonly values: Float32Array;
}

const stackMemory = new Scratch(Float32Array);

/** The surfaces of `spans`, which were stacked from these rasters. They hold until the next call. */
export function stackSurfaces<Source>(
  rasters: readonly PlacedRaster<Source>[],
  surfacesOf: (raster: Source) => RasterSurfaces,
  { starts, top }: Spans,
  [columns, rows]: readonly [number, number],
): Float32Array {
  const length = SURFACE_SIZE * top.length;
  const surfaces = stackMemory.take(length).fill(-Infinity, 0, length);
  for (const placed of rasters)
    stackSurface(placed, surfacesOf(placed.raster), starts, top, surfaces, columns, rows);
  return surfaces;
}

function stackSurface(
  placed: PlacedRaster<unknown>,
  { starts: ownStarts, values }: RasterSurfaces,
  starts: Int32Array,
  top: Float32Array,
  surfaces: Float32Array,
  columns: number,
  rows: number,
): void {
  const { y, axes, offset, strideX, strideZ } = placed;
  const xx = axes[0];
  const xz = axes[1];
  const zx = axes[2];
  const zz = axes[3];
  const fromX = Math.max(0, placed.fromX);
  const count = Math.min(columns, placed.toX) - fromX;
  for (let z = Math.max(0, placed.fromZ), toZ = Math.min(rows, placed.toZ); z < toZ; z++) {
    let own = offset + fromX * strideX + z * strideZ;
    for (let column = z * columns + fromX, last = column + count; column < last; column++, own += strideX) {
      for (let from = ownStarts[own], end = ownStarts[own + 1]; from < end; from += SURFACE_SIZE + 1) {
        let span = starts[column];
        for (const height = Math.fround(values[from + SURFACE_SIZE] + y); top[span] < height; ) span++;
        const at = SURFACE_SIZE * span;
        const nosing = values[from + STEEP_NOSING] + y;
        if (nosing >= surfaces[at + STEEP_NOSING]) surfaces[at + STEEP_NOSING] = nosing;
        const floor = Math.fround(values[from + FLOOR] + y);
        if (floor < surfaces[at + FLOOR]) continue;
        const riseX = values[from + RISE_X];
        const riseZ = values[from + RISE_Z];
        surfaces[at + FLOOR] = floor;
        surfaces[at + RISE_X] = riseX * xx + riseZ * zx;
        surfaces[at + RISE_Z] = riseX * xz + riseZ * zz;
      }
    }
  }
}
