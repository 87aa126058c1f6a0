import type { PlacedRaster } from "./placed-raster.ts";
import { Scratch } from "./scratch.ts";
import type { Spans } from "./spans.ts";
import type { WithSpans } from "./stack-rasters.ts";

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

const stackMemory = new Scratch(Float32Array);

/** The surfaces of `spans`, which were stacked from these rasters. They hold until the next call. */
export function stackSurfaces<Source extends WithSpans>(
  rasters: readonly PlacedRaster<Source>[],
  surfacesOf: (raster: Source) => Float32Array,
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
  placed: PlacedRaster<WithSpans>,
  from: Float32Array,
  starts: Int32Array,
  top: Float32Array,
  surfaces: Float32Array,
  columns: number,
  rows: number,
): void {
  const { y, axes, offset, strideX, strideZ } = placed;
  const { starts: ownStarts, top: ownTop } = placed.raster.spans;
  const fromX = Math.max(0, placed.fromX);
  const toX = Math.min(columns, placed.toX);
  for (let z = Math.max(0, placed.fromZ), toZ = Math.min(rows, placed.toZ); z < toZ; z++) {
    for (let x = fromX, column = offset + x * strideX + z * strideZ; x < toX; x++, column += strideX) {
      for (let own = ownStarts[column], end = ownStarts[column + 1]; own < end; own++) {
        const floor = Math.fround(from[SURFACE_SIZE * own + FLOOR] + y);
        const nosing = from[SURFACE_SIZE * own + STEEP_NOSING] + y;
        if (floor === -Infinity && nosing === -Infinity) continue;
        let span = starts[z * columns + x];
        for (const height = Math.fround(ownTop[own] + y); top[span] < height; ) span++;
        const at = SURFACE_SIZE * span;
        surfaces[at + STEEP_NOSING] = Math.max(nosing, surfaces[at + STEEP_NOSING]);
        if (floor < surfaces[at + FLOOR]) continue;
        const riseX = from[SURFACE_SIZE * own + RISE_X];
        const riseZ = from[SURFACE_SIZE * own + RISE_Z];
        surfaces[at + FLOOR] = floor;
        surfaces[at + RISE_X] = riseX * axes[0] + riseZ * axes[2];
        surfaces[at + RISE_Z] = riseX * axes[1] + riseZ * axes[3];
      }
    }
  }
}
