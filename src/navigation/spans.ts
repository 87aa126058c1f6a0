import { Triangle, type Vector3 } from "three";
import { addToGroup } from "../util/grouping.ts";
import { gradientOf, type Limits } from "./limits.ts";
import type { PlacedRaster } from "./placed-raster.ts";
import { columnUnder, cutIntoColumns, type Raster } from "./raster.ts";
import { castInRaster } from "./raster-rays.ts";
import { Scratch } from "./scratch.ts";
import { type FindHit, findSteepNosings } from "./steep-stairs.ts";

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
    const values = this.#withRoom();
    const at = this.#end;
    values[at + BOTTOM] = bottom;
    values[at + TOP] = top;
    values[at + FLOOR] = floor;
    values[at + RISE_X] = riseX;
    values[at + RISE_Z] = riseZ;
    values[at + STEEP_NOSING] = nosing;
    this.#settle();
  }

  /** Adds the spans that a placed raster has at [x, z]. */
  addColumn({ starts, values: from }: Spans, placed: PlacedRaster, x: number, z: number): void {
    const column = placed.offset + x * placed.strideX + z * placed.strideZ;
    const end = starts[column + 1] * SPAN_SIZE;
    for (let at = starts[column] * SPAN_SIZE; at < end; at += SPAN_SIZE) {
      const { y, axes } = placed;
      const values = this.#withRoom();
      const to = this.#end;
      values[to + BOTTOM] = from[at + BOTTOM] + y;
      values[to + TOP] = from[at + TOP] + y;
      values[to + FLOOR] = from[at + FLOOR] + y;
      values[to + RISE_X] = from[at + RISE_X] * axes[0] + from[at + RISE_Z] * axes[2];
      values[to + RISE_Z] = from[at + RISE_X] * axes[1] + from[at + RISE_Z] * axes[3];
      values[to + STEEP_NOSING] = from[at + STEEP_NOSING] + y;
      if (to === this.#start || values[to - SPAN_SIZE + TOP] < values[to + BOTTOM] - this.#mergeDistance)
        this.#end += SPAN_SIZE;
      else this.#settle();
    }
  }

  #withRoom(): Float32Array {
    if (this.#end + SPAN_SIZE > this.values.length) this.values = this.#memory.take(2 * this.values.length);
    return this.values;
  }

  /** Moves the span that was written after the column's last to its place, merged with those that it touches. */
  #settle(): void {
    const { values } = this;
    const end = this.#end;
    let bottom = values[end + BOTTOM];
    let top = values[end + TOP];
    let nosing = values[end + STEEP_NOSING];
    let highest = end;
    let after = end;
    while (after > this.#start && values[after - SPAN_SIZE + BOTTOM] > top + this.#mergeDistance)
      after -= SPAN_SIZE;
    let at = after;
    while (at > this.#start && values[at - SPAN_SIZE + TOP] >= bottom - this.#mergeDistance) {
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
    this.#end += at + SPAN_SIZE - after;
    values[at + BOTTOM] = bottom;
    values[at + TOP] = top;
    values[at + FLOOR] = floor;
    values[at + RISE_X] = riseX;
    values[at + RISE_Z] = riseZ;
    values[at + STEEP_NOSING] = nosing;
  }

  endColumn(): void {
    this.#start = this.#end;
    this.starts[++this.#column] = this.#end / SPAN_SIZE;
  }
}

const merged = new WeakMap<Raster, Map<string, Spans>>();

/** The raster's fragments, merged into spans. The limits decide which of them are floor. */
export function spansOf(raster: Raster, limits: Limits): Spans {
  const known = merged.get(raster) ?? new Map<string, Spans>();
  const key = `${limits.slope} ${limits.climb}`;
  const spans = known.get(key) ?? mergeFragments(raster, limits);
  merged.set(raster, known.set(key, spans));
  return spans;
}

function mergeFragments(raster: Raster, limits: Limits): Spans {
  const { first, next, triangle, low, high, width } = raster;
  const floors = findFloorTriangles(raster.shape.triangles, limits);
  const nosings = markSteepNosings(raster, floors, limits);
  const spans = new Spans(first.length, width);
  for (let column = 0; column < first.length; column++) {
    for (let fragment = first[column]; fragment >= 0; fragment = next[fragment]) {
      const floor = floors[triangle[fragment] / 9];
      const top = high[fragment];
      if (!floor) spans.add(low[fragment], top, -Infinity, 0, 0, -Infinity);
      else {
        // A slope that starts inside the column rises less than its gradient says.
        const riseX = clampTo(floor.gradientX * width, top - floor.lowest);
        const riseZ = clampTo(floor.gradientZ * width, top - floor.lowest);
        spans.add(low[fragment], top, top, riseX, riseZ, -Infinity);
      }
    }
    for (const height of nosings.get(column) ?? []) spans.add(height, height, -Infinity, 0, 0, height);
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
    for (const [at, corner] of [triangle.a, triangle.b, triangle.c].entries())
      corner.fromArray(shape.triangles, index * 9 + at * 3);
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
