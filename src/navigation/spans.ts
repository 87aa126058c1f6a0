import { Triangle, type Vector3 } from "three";
import { addToGroup } from "../util/grouping.ts";
import { gradientOf, type Limits } from "./limits.ts";
import { columnUnder, cutIntoColumns, type Raster } from "./raster.ts";
import type { RasterIndex } from "./raster-index.ts";
import { castInRaster } from "./raster-rays.ts";
import { Scratch } from "./scratch.ts";
import { type FindHit, findSteepNosings } from "./steep-stairs.ts";
import { readTriangle } from "./triangles.ts";

/** A span is a solid stretch of a column. These are the offsets of its numbers, which are heights in metres. */
export const BOTTOM = 0;
export const TOP = 1;
/** The highest floor in the span, or -Infinity. The span's top may be something steeper that stands on it. */
export const FLOOR = 2;
/** How much that floor rises across the column, along x and along z. */
export const RISE_X = 3;
export const RISE_Z = 4;
/** The highest nosing of stairs that are too steep, or -Infinity. */
export const STEEP_NOSING = 5;
export const SPAN_SIZE = 6;

/** In voxels: how much of its tread a nosing takes. */
const NOSING_WIDTH = 0.01;

/** Columns of spans, each from the ground up. It is filled one column after another. */
export class Spans {
  /** Each column's first span, and after the last column the number of spans. */
  readonly starts: Int32Array;
  values: Float32Array;
  readonly #mergeDistance: number;
  readonly #memory: Scratch;
  #column = 0;
  #start = 0;
  #end = 0;

  /** Spans that are less than `mergeDistance` apart become one. */
  constructor(columns: number, mergeDistance: number, memory = new Scratch()) {
    this.#memory = memory;
    this.starts = new Int32Array(columns + 1);
    this.values = memory.take(2 * columns * SPAN_SIZE);
    this.#mergeDistance = mergeDistance;
  }

  add(bottom: number, top: number, floor: number, riseX: number, riseZ: number, nosing: number): void {
    const at = this.#end;
    const values = at + SPAN_SIZE > this.values.length ? this.#grow() : this.values;
    values[at + BOTTOM] = bottom;
    values[at + TOP] = top;
    values[at + FLOOR] = floor;
    values[at + RISE_X] = riseX;
    values[at + RISE_Z] = riseZ;
    values[at + STEEP_NOSING] = nosing;
    this.#end = settle(values, this.#start, at, this.#mergeDistance);
  }

  /** Adds a row of columns, each with the `spans` of the rasters that cover it. This is the hottest loop of a check. */
  addRow(index: RasterIndex, spans: readonly Spans[], z: number, columns: number): void {
    const mergeDistance = this.#mergeDistance;
    let { values } = this;
    let end = this.#end;
    for (let x = 0; x < columns; x++) {
      const over = index.at(x, z);
      const start = end;
      for (let raster = 0; raster < over.length; raster++) {
        const { y, axes, offset, strideX, strideZ } = index.rasters[over[raster]];
        const { starts, values: from } = spans[over[raster]];
        const column = offset + x * strideX + z * strideZ;
        for (
          let at = starts[column] * SPAN_SIZE, last = starts[column + 1] * SPAN_SIZE;
          at < last;
          at += SPAN_SIZE
        ) {
          if (end + SPAN_SIZE > values.length) values = this.#grow();
          const bottom = Math.fround(from[at + BOTTOM] + y);
          const riseX = from[at + RISE_X];
          const riseZ = from[at + RISE_Z];
          values[end + BOTTOM] = bottom;
          values[end + TOP] = from[at + TOP] + y;
          values[end + FLOOR] = from[at + FLOOR] + y;
          values[end + RISE_X] = riseX * axes[0] + riseZ * axes[2];
          values[end + RISE_Z] = riseX * axes[1] + riseZ * axes[3];
          values[end + STEEP_NOSING] = from[at + STEEP_NOSING] + y;
          const isApart = end === start || values[end - SPAN_SIZE + TOP] < bottom - mergeDistance;
          end = isApart ? end + SPAN_SIZE : settle(values, start, end, mergeDistance);
        }
      }
      this.starts[++this.#column] = end / SPAN_SIZE;
    }
    this.#start = this.#end = end;
  }

  endColumn(): void {
    this.#start = this.#end;
    this.starts[++this.#column] = this.#end / SPAN_SIZE;
  }

  #grow(): Float32Array {
    this.values = this.#memory.take(2 * this.values.length);
    return this.values;
  }
}

/**
 * Moves the span that was written at `end` to its place in the column that begins at `start`, merged with those that
 * it touches. Returns the column's new end.
 */
function settle(values: Float32Array, start: number, end: number, mergeDistance: number): number {
  let bottom = values[end + BOTTOM];
  let top = values[end + TOP];
  let nosing = values[end + STEEP_NOSING];
  let highest = end;
  let after = end;
  while (after > start && values[after - SPAN_SIZE + BOTTOM] > top + mergeDistance) after -= SPAN_SIZE;
  let at = after;
  while (at > start && values[at - SPAN_SIZE + TOP] >= bottom - mergeDistance) {
    at -= SPAN_SIZE;
    bottom = Math.min(bottom, values[at + BOTTOM]);
    top = Math.max(top, values[at + TOP]);
    nosing = Math.max(nosing, values[at + STEEP_NOSING]);
    if (values[at + FLOOR] > values[highest + FLOOR]) highest = at;
  }
  const floor = values[highest + FLOOR];
  const riseX = values[highest + RISE_X];
  const riseZ = values[highest + RISE_Z];
  if (after < end && at + SPAN_SIZE !== after) values.copyWithin(at + SPAN_SIZE, after, end);
  values[at + BOTTOM] = bottom;
  values[at + TOP] = top;
  values[at + FLOOR] = floor;
  values[at + RISE_X] = riseX;
  values[at + RISE_Z] = riseZ;
  values[at + STEEP_NOSING] = nosing;
  return end + at + SPAN_SIZE - after;
}

/** The spans of each raster: by the limits that were asked for, and by what those make of its triangles. */
const merged = new WeakMap<Raster, Map<string, Spans>>();

/** The raster's fragments, merged into spans. The limits decide which of them are floor. */
export function spansOf(raster: Raster, limits: Limits): Spans {
  const known = merged.get(raster) ?? new Map<string, Spans>();
  const key = `${limits.slope} ${limits.climb}`;
  let spans = known.get(key);
  if (spans) return spans;
  const floors = findFloorTriangles(raster.shape.triangles, limits);
  const nosings = markSteepNosings(raster, floors, limits);
  // A steeper limit only adds floors, so their number tells them apart. Most modules are the same for all limits.
  const outcome = JSON.stringify([floors.filter(Boolean).length, ...nosings]);
  spans = known.get(outcome) ?? mergeFragments(raster, floors, nosings);
  merged.set(raster, known.set(key, spans).set(outcome, spans));
  return spans;
}

function mergeFragments(
  { first, next, triangle, low, high, width }: Raster,
  floors: readonly (FloorTriangle | undefined)[],
  nosings: ReadonlyMap<number, readonly number[]>,
): Spans {
  const spans = new Spans(first.length, width);
  for (let column = 0; column < first.length; column++) {
    for (let fragment = first[column]; fragment >= 0; fragment = next[fragment]) {
      const floor = floors[triangle[fragment] / 9];
      const top = high[fragment];
      // A slope that starts inside the column rises less than its gradient says.
      const riseX = floor ? clampTo(floor.gradientX * width, top - floor.lowest) : 0;
      const riseZ = floor ? clampTo(floor.gradientZ * width, top - floor.lowest) : 0;
      spans.add(low[fragment], top, floor ? top : -Infinity, riseX, riseZ, -Infinity);
    }
    const heights = nosings.get(column);
    if (heights) for (const height of heights) spans.add(height, height, -Infinity, 0, 0, height);
    spans.endColumn();
  }
  return spans;
}

function clampTo(value: number, limit: number): number {
  return Math.max(-limit, Math.min(limit, value));
}

interface FloorTriangle {
  readonly gradientX: number;
  readonly gradientZ: number;
  readonly lowest: number;
}

/** For each triangle, its plane if it faces up and is not too steep. */
function findFloorTriangles(triangles: Float32Array, { slope }: Limits): (FloorTriangle | undefined)[] {
  const steepest = gradientOf(slope) ** 2;
  return Array.from({ length: triangles.length / 9 }, (_, triangle) => {
    const at = triangle * 9;
    const edge = (corner: number, axis: number): number =>
      triangles[at + corner * 3 + axis] - triangles[at + axis];
    const up = edge(1, 2) * edge(2, 0) - edge(1, 0) * edge(2, 2);
    if (up <= 0) return undefined;
    const gradientX = (edge(1, 2) * edge(2, 1) - edge(1, 1) * edge(2, 2)) / up;
    const gradientZ = (edge(1, 1) * edge(2, 0) - edge(1, 0) * edge(2, 1)) / up;
    if (gradientX ** 2 + gradientZ ** 2 > steepest) return undefined;
    return {
      gradientX,
      gradientZ,
      lowest: Math.min(triangles[at + 1], triangles[at + 4], triangles[at + 7]),
    };
  });
}

/** The heights of the steep nosings in each column that has any. */
function markSteepNosings(
  raster: Raster,
  floors: readonly (FloorTriangle | undefined)[],
  limits: Limits,
): Map<number, number[]> {
  const { shape, width } = raster;
  const marks = new Map<number, number[]>();
  const heights = [...new Set(floors.flatMap((floor) => floor?.lowest ?? []))];
  const nextHeights = new Map(heights.sort((a, b) => a - b).map((height, at) => [height, heights[at + 1]]));
  const triangle = new Triangle();
  const findHit: FindHit = (ray, far) => castInRaster(raster, ray, far);
  const isCandidate = (middle: Vector3, inwards: Vector3): boolean =>
    hasStepAhead(raster, floors, middle, inwards, limits);
  floors.forEach((floor, index) => {
    // Most triangles have no floor a step above them, and need no rays.
    if (!floor || (nextHeights.get(floor.lowest) ?? Infinity) > floor.lowest + limits.climb) return;
    readTriangle(shape.triangles, index * 9, triangle);
    for (const { from, to, inwards } of findSteepNosings(findHit, triangle, limits, isCandidate)) {
      const strip = [
        from,
        to,
        ...[to, from].map((end) => end.clone().addScaledVector(inwards, NOSING_WIDTH * width)),
      ];
      cutIntoColumns(
        raster,
        strip.flatMap((corner) => corner.toArray()),
        (column, _, top) => addToGroup(marks, column, top),
      );
    }
  });
  return marks;
}

/** Whether another floor lies at most a step above a point, and near enough to be too steep. */
function hasStepAhead(
  raster: Raster,
  floors: readonly (FloorTriangle | undefined)[],
  { x, y, z }: Vector3,
  ahead: Vector3,
  { climb, slope }: Limits,
): boolean {
  const { first, next, triangle, low, width, columns, rows } = raster;
  const reach = Math.min(climb / gradientOf(slope) + width, (columns + rows) * width);
  for (let distance = 0; distance <= reach; distance += width / 2) {
    const column = columnUnder(raster, x + distance * ahead.x, z + distance * ahead.z);
    for (let fragment = first[column] ?? -1; fragment >= 0; fragment = next[fragment]) {
      const floor = floors[triangle[fragment] / 9];
      if (floor && floor.lowest > y && low[fragment] <= y + climb) return true;
    }
  }
  return false;
}
