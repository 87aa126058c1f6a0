import { Clearance } from "./clearance.ts";
import { Footing, type Heightfield, type Steps } from "./heightfield.ts";
import type { Limits } from "./limits.ts";
import type { PlacedRaster } from "./placed-raster.ts";
import { surfacesWithin } from "./raster-surfaces.ts";
import type { Spans } from "./spans.ts";
import { stackRasters } from "./stack-rasters.ts";
import { findSteps } from "./steps.ts";
import { stackSurfaces } from "./surfaces.ts";

/** Parts of a heightfield of the same rasters that need not be worked out again. Spans are the same for all limits. */
export interface FieldParts {
  readonly spans?: Spans;
  readonly steps?: Steps;
}

export function buildHeightfield(
  rasters: readonly PlacedRaster[],
  size: readonly [columns: number, rows: number],
  width: number,
  limits: Limits,
  known: FieldParts = {},
): Heightfield {
  const spans = known.spans ?? stackRasters(rasters, size, width);
  const { footing, steps, lowGround } =
    known.steps ??
    findSteps(spans, stackSurfaces(rasters, surfacesWithin(limits), spans, size), size, width, limits);
  const { starts, bottom, top } = spans;
  const gap = new Uint8Array(top.length);
  const clearance = new Clearance(rasters, width, limits);
  return { columns: size[0], rows: size[1], starts, bottom, top, footing, steps, lowGround, gap, clearance };
}

/** The parts of a heightfield that hold for limits that differ from its own only in the room that they ask for. */
export function withoutClearance({
  starts,
  bottom,
  top,
  footing: own,
  steps,
  lowGround,
}: Heightfield): FieldParts {
  const { Narrow, Unmeasured } = Footing;
  const footing = own.slice();
  for (let span = 0; span < footing.length; span++) if (footing[span] >= Narrow) footing[span] = Unmeasured;
  return { spans: { starts, bottom, top }, steps: { footing, steps, lowGround } };
}
