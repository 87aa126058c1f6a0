import { Clearance } from "./clearance.ts";
import { Footing, type Heightfield, type SteppedSpans } from "./heightfield.ts";
import type { Limits } from "./limits.ts";
import type { PlacedRaster } from "./placed-raster.ts";
import { surfacesWithin } from "./raster-surfaces.ts";
import type { Spans } from "./spans.ts";
import { stackRasters } from "./stack-rasters.ts";
import { findSteps } from "./steps.ts";
import { stackSurfaces } from "./surfaces.ts";

/** `spans` are the same whatever the limits, so those of another heightfield of these rasters can be shared. */
export function buildHeightfield(
  rasters: readonly PlacedRaster[],
  size: readonly [columns: number, rows: number],
  width: number,
  limits: Limits,
  spans: Spans = stackRasters(rasters, size, width),
): Heightfield {
  const surfaces = stackSurfaces(rasters, surfacesWithin(limits), spans, size);
  return toHeightfield(findSteps(spans, surfaces, size, width, limits), rasters, width, limits);
}

/**
 * The heightfield for limits that differ from those of `field` only in the room that they ask for. It has the same
 * spans and steps, and shares their memory.
 */
export function withClearance(
  field: Heightfield,
  rasters: readonly PlacedRaster[],
  width: number,
  limits: Limits,
): Heightfield {
  const { Narrow, Unmeasured } = Footing;
  const footing = field.footing.slice();
  for (let span = 0; span < footing.length; span++) if (footing[span] >= Narrow) footing[span] = Unmeasured;
  return toHeightfield({ ...field, footing }, rasters, width, limits);
}

export function toHeightfield(
  { columns, rows, starts, bottom, top, footing, steps, lowGround }: SteppedSpans,
  rasters: readonly PlacedRaster[],
  width: number,
  limits: Limits,
): Heightfield {
  const gap = new Uint8Array(top.length);
  const clearance = new Clearance(rasters, width, limits);
  return { columns, rows, starts, bottom, top, footing, steps, lowGround, gap, clearance };
}
