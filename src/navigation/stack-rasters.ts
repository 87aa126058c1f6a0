import type { PlacedRaster } from "./placed-raster.ts";
import { SpanStack, type Spans } from "./spans.ts";

/** All that stacking needs of a raster. */
export interface WithSpans {
  readonly spans: Spans;
}

/** The spans of all the rasters in a rectangle of columns, merged where they are less than `mergeDistance` apart. */
export function stackRasters(
  rasters: readonly PlacedRaster<WithSpans>[],
  [columns, rows]: readonly [number, number],
  mergeDistance: number,
): Spans {
  const stack = new SpanStack(columns * rows, mergeDistance);
  for (const placed of rasters) stackRaster(stack, placed, columns, rows);
  return stack.toSpans();
}

function stackRaster(stack: SpanStack, placed: PlacedRaster<WithSpans>, columns: number, rows: number): void {
  const { y, offset, strideX, strideZ } = placed;
  const { starts, bottom, top } = placed.raster.spans;
  const fromX = Math.max(0, placed.fromX);
  const toX = Math.min(columns, placed.toX);
  for (let z = Math.max(0, placed.fromZ), toZ = Math.min(rows, placed.toZ); z < toZ; z++) {
    for (let x = fromX, own = offset + x * strideX + z * strideZ; x < toX; x++, own += strideX) {
      for (let span = starts[own], end = starts[own + 1]; span < end; span++)
        stack.add(z * columns + x, Math.fround(bottom[span] + y), Math.fround(top[span] + y));
    }
  }
}
