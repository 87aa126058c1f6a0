import { Triangle, type Vector3 } from "three";
import { cutIntoColumns, type Fragments } from "./fragments.ts";
import { gradientOf, type Limits } from "./limits.ts";
import { columnUnder, type Raster } from "./raster.ts";
import { castInRaster } from "./raster-rays.ts";
import { type FindHit, findSteepNosings } from "./steep-stairs.ts";
import { readTriangle } from "./triangle-lists.ts";

/** In voxels: how much of its tread a nosing takes. */
const NOSING_WIDTH = 0.01;

/**
 * The nosings of stairs that are too steep, cut into the raster's columns. `floors` has the lowest height of each
 * triangle that is floor, and NaN for the others.
 */
export function cutSteepNosings(raster: Raster, floors: Float32Array, limits: Limits): Fragments {
  const { shape, width } = raster;
  const hasStepAbove = listStepsBelowOthers(floors, limits.climb);
  const reach = Math.min(
    limits.climb / gradientOf(limits.slope) + width,
    (raster.columns + raster.rows) * width,
  );
  const findHit: FindHit = (ray, far) => castInRaster(raster, ray, far);
  const isCandidate = (middle: Vector3, inwards: Vector3): boolean =>
    hasStepAhead(raster, floors, middle, inwards, reach, limits.climb);
  const triangle = new Triangle();
  const strips: number[] = [];
  for (let index = 0; index < floors.length && hasStepAbove.size > 0; index++) {
    // Most triangles have no floor a step above them, and need no rays.
    if (!hasStepAbove.has(floors[index])) continue;
    readTriangle(shape.triangles, index * 9, triangle);
    for (const { from, to, inwards } of findSteepNosings(findHit, triangle, limits, isCandidate)) {
      const back = [to, from].map((end) => end.clone().addScaledVector(inwards, NOSING_WIDTH * width));
      for (const { x, y, z } of [from, to, ...back]) strips.push(x, y, z);
    }
  }
  return cutIntoColumns(raster, new Float64Array(strips), 4);
}

/** The heights that have another at most a step above them. */
function listStepsBelowOthers(heights: Float32Array, climb: number): Set<number> {
  const sorted = heights.toSorted();
  const steps = new Set<number>();
  for (let at = 1; at < sorted.length; at++)
    if (sorted[at] > sorted[at - 1] && sorted[at] <= sorted[at - 1] + climb) steps.add(sorted[at - 1]);
  return steps;
}

/** Whether another floor lies at most a step above a point, and within `reach` ahead of it. */
function hasStepAhead(
  raster: Raster,
  floors: Float32Array,
  { x, y, z }: Vector3,
  ahead: Vector3,
  reach: number,
  climb: number,
): boolean {
  const { starts, polygon, low } = raster.fragments;
  for (let distance = 0; distance <= reach; distance += raster.width / 2) {
    const column = columnUnder(raster, x + distance * ahead.x, z + distance * ahead.z);
    if (column < 0) continue;
    for (let fragment = starts[column]; fragment < starts[column + 1]; fragment++)
      if (floors[polygon[fragment] / 9] > y && low[fragment] <= y + climb) return true;
  }
  return false;
}
