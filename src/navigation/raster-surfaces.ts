import { derivation } from "../kit/derived.ts";
import type { Fragments } from "./fragments.ts";
import { gradientOf, type Limits } from "./limits.ts";
import type { Raster } from "./raster.ts";
import { cutSteepNosings } from "./raster-nosings.ts";
import type { Spans } from "./spans.ts";
import { FLOOR, type RasterSurfaces, RISE_X, RISE_Z, STEEP_NOSING, SURFACE_SIZE } from "./surfaces.ts";

/** The triangles that face up and are not too steep. */
interface FloorTriangles {
  /** For each triangle, its lowest height, or NaN if it is no floor. */
  readonly lowest: Float32Array;
  readonly gradientX: Float64Array;
  readonly gradientZ: Float64Array;
}

const surfacesInKit = derivation<RasterSurfaces>("surfaces");
const knownSurfaces = new WeakMap<Raster, Map<string, RasterSurfaces>>();

/** Returns a function that gives the surfaces of a raster's own spans. */
export function surfacesWithin(limits: Limits): (raster: Raster) => RasterSurfaces {
  const key = `${limits.slope} ${limits.climb}`;
  return (raster) => {
    const known = knownSurfaces.get(raster) ?? new Map<string, RasterSurfaces>();
    let surfaces = known.get(key);
    if (!surfaces) {
      const { inKit } = raster;
      const find = (): RasterSurfaces => findSurfaces(raster, limits);
      surfaces = inKit ? surfacesInKit(inKit.kit, `${inKit.key} ${key}`, find) : find();
      knownSurfaces.set(raster, known.set(key, surfaces));
    }
    return surfaces;
  };
}

function findSurfaces(raster: Raster, limits: Limits): RasterSurfaces {
  const surfaces = new Float32Array(SURFACE_SIZE * raster.spans.top.length);
  for (let at = 0; at < surfaces.length; at += SURFACE_SIZE)
    surfaces[at + FLOOR] = surfaces[at + STEEP_NOSING] = -Infinity;
  const floors = findFloorTriangles(raster.shape.triangles, limits);
  markFloors(raster, floors, surfaces);
  markNosings(raster, cutSteepNosings(raster, floors.lowest, limits), surfaces);
  return withoutEmpty(raster.spans, surfaces);
}

function withoutEmpty({ starts: firstSpans, top }: Spans, surfaces: Float32Array): RasterSurfaces {
  const starts = new Int32Array(firstSpans.length);
  const values = new Float32Array((SURFACE_SIZE + 1) * top.length);
  let end = 0;
  for (let column = 1, span = 0; column < starts.length; column++) {
    for (let at = SURFACE_SIZE * span; span < firstSpans[column]; span++, at += SURFACE_SIZE) {
      if (Math.max(surfaces[at + FLOOR], surfaces[at + STEEP_NOSING]) === -Infinity) continue;
      for (let offset = 0; offset < SURFACE_SIZE; offset++) values[end++] = surfaces[at + offset];
      values[end++] = top[span];
    }
    starts[column] = end;
  }
  return { starts, values: values.slice(0, end) };
}

function markFloors(
  { fragments, spans, width }: Raster,
  { lowest, gradientX, gradientZ }: FloorTriangles,
  surfaces: Float32Array,
): void {
  const { starts, polygon, high } = fragments;
  for (let column = 0, fragment = 0; column + 1 < starts.length; column++) {
    for (; fragment < starts[column + 1]; fragment++) {
      const triangle = polygon[fragment] / 9;
      if (Number.isNaN(lowest[triangle])) continue;
      let span = spans.starts[column];
      while (spans.top[span] < high[fragment]) span++;
      const at = SURFACE_SIZE * span;
      if (high[fragment] < surfaces[at + FLOOR]) continue;
      // A slope that starts inside the column rises less than its gradient says.
      const most = high[fragment] - lowest[triangle];
      surfaces[at + FLOOR] = high[fragment];
      surfaces[at + RISE_X] = Math.max(-most, Math.min(most, gradientX[triangle] * width));
      surfaces[at + RISE_Z] = Math.max(-most, Math.min(most, gradientZ[triangle] * width));
    }
  }
}

function markNosings({ spans, width }: Raster, { starts, high }: Fragments, surfaces: Float32Array): void {
  for (let column = 0, nosing = 0; nosing < high.length; column++) {
    for (; nosing < starts[column + 1]; nosing++) {
      for (let span = spans.starts[column]; span < spans.starts[column + 1]; span++) {
        if (high[nosing] < spans.bottom[span] - width || high[nosing] > spans.top[span] + width) continue;
        const at = SURFACE_SIZE * span + STEEP_NOSING;
        surfaces[at] = Math.max(surfaces[at], high[nosing]);
      }
    }
  }
}

function findFloorTriangles(triangles: Float32Array, { slope }: Limits): FloorTriangles {
  const steepest = gradientOf(slope) ** 2;
  const lowest = new Float32Array(triangles.length / 9).fill(Number.NaN);
  const gradientX = new Float64Array(lowest.length);
  const gradientZ = new Float64Array(lowest.length);
  for (let triangle = 0, at = 0; triangle < lowest.length; triangle++, at += 9) {
    const abX = triangles[at + 3] - triangles[at];
    const abY = triangles[at + 4] - triangles[at + 1];
    const abZ = triangles[at + 5] - triangles[at + 2];
    const acX = triangles[at + 6] - triangles[at];
    const acY = triangles[at + 7] - triangles[at + 1];
    const acZ = triangles[at + 8] - triangles[at + 2];
    const up = abZ * acX - abX * acZ;
    if (up <= 0) continue;
    gradientX[triangle] = (abZ * acY - abY * acZ) / up;
    gradientZ[triangle] = (abY * acX - abX * acY) / up;
    if (gradientX[triangle] ** 2 + gradientZ[triangle] ** 2 <= steepest)
      lowest[triangle] = Math.min(triangles[at + 1], triangles[at + 4], triangles[at + 7]);
  }
  return { lowest, gradientX, gradientZ };
}
