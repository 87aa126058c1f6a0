import { clipPolygon } from "./clip-polygon.ts";
import type { CollisionShape } from "./triangles.ts";

/**
 * A shape cut into columns. A fragment is the part of one triangle that lies in one column. Recast's rasteriser
 * rounds heights to voxels and forgets the triangles, and both are needed to measure steps and gaps exactly.
 */
export interface Raster {
  readonly id: number;
  readonly shape: CollisionShape;
  /** Of a voxel, in metres. */
  readonly width: number;
  /** In voxels: where the shape's origin lies, counted from the corner of the first column. */
  readonly originX: number;
  readonly originZ: number;
  readonly columns: number;
  readonly rows: number;
  /** Each column's first fragment, or -1, and each fragment's next. Columns are numbered along x, then z. */
  readonly first: Int32Array;
  readonly next: Int32Array;
  /** Each fragment's triangle, as an index into the shape's numbers, and the heights that it spans. */
  readonly triangle: Int32Array;
  readonly low: Float32Array;
  readonly high: Float32Array;
}

/** In voxels: a triangle that reaches less far into a column only touches it. */
const TOUCH = 1e-3;

const rasters = new WeakMap<CollisionShape, Map<string, Raster>>();
let nextId = 0;

/** In voxels from a shape's origin: the part of it that is wanted. */
export interface Crop {
  readonly min: readonly [x: number, z: number];
  readonly max: readonly [x: number, z: number];
}

const WHOLE: Crop = { min: [-Infinity, -Infinity], max: [Infinity, Infinity] };

/** The shape's raster, with its origin moved off a corner of the grid by these shares of a voxel. */
export function rasterOf(shape: CollisionShape, width: number, shiftX = 0, shiftZ = 0, crop = WHOLE): Raster {
  const known = rasters.get(shape) ?? new Map<string, Raster>();
  const key = `${width} ${shiftX} ${shiftZ} ${crop === WHOLE ? "" : [crop.min, crop.max]}`;
  const raster = known.get(key) ?? rasterise(shape, width, [shiftX, shiftZ], crop);
  rasters.set(shape, known.set(key, raster));
  return raster;
}

/** The column under a point of the shape, or -1. */
export function columnUnder(
  { width, originX, originZ, columns, rows }: Raster,
  x: number,
  z: number,
): number {
  const column = Math.floor(x / width + originX);
  const row = Math.floor(z / width + originZ);
  return column < 0 || column >= columns || row < 0 || row >= rows ? -1 : row * columns + column;
}

/** Calls `visit` for each column that a convex polygon of the shape passes through, with its heights there. */
export function cutIntoColumns(
  {
    width,
    originX,
    originZ,
    columns,
    rows,
  }: Pick<Raster, "width" | "originX" | "originZ" | "columns" | "rows">,
  polygon: ArrayLike<number>,
  visit: (column: number, low: number, high: number) => void,
): void {
  let isLevel = true;
  for (let at = 0; at < polygon.length; at += 3) {
    corners[at] = polygon[at] / width + originX;
    corners[at + 1] = polygon[at + 1];
    corners[at + 2] = polygon[at + 2] / width + originZ;
    isLevel &&= polygon[at + 1] === polygon[1];
  }
  const normalX = normalAlong(corners, 1, 2);
  findColumns(corners, polygon.length / 3, 2, normalAlong(corners, 0, 1));
  const { first: firstRow, last: lastRow } = range;
  for (let z = Math.max(0, firstRow); z <= Math.min(rows - 1, lastRow); z++) {
    const back = z > firstRow ? z : -Infinity;
    const front = z < lastRow ? z + 1 : Infinity;
    const count = clipPolygon(corners, polygon.length / 3, 2, back, front, inRow);
    findColumns(inRow, count, 0, normalX);
    const { first, last } = range;
    for (let x = Math.max(0, first); x <= Math.min(columns - 1, last); x++) {
      if (isLevel) visit(z * columns + x, corners[1], corners[1]);
      else {
        const from = x > first ? x : -Infinity;
        const to = x < last ? x + 1 : Infinity;
        measure(inColumn, clipPolygon(inRow, count, 0, from, to, inColumn), 1);
        visit(z * columns + x, range.min, range.max);
      }
    }
  }
}

const corners = new Float64Array(12);
const inRow = new Float64Array(24);
const inColumn = new Float64Array(24);
const range = { first: 0, last: 0, min: 0, max: 0 };

function rasterise(shape: CollisionShape, width: number, shift: readonly number[], crop: Crop): Raster {
  const { triangles, bounds } = shape;
  const [[originX, columns], [originZ, rows]] = (["x", "z"] as const).map((axis, at) => {
    const from = Math.floor(Math.max(bounds.min[axis] / width, crop.min[at]) + shift[at] - 2 * TOUCH);
    const to = Math.floor(Math.min(bounds.max[axis] / width, crop.max[at]) + shift[at] + 2 * TOUCH);
    return [shift[at] - from, Math.max(0, to - from + 1)];
  });
  const grid = { width, originX, originZ, columns, rows };
  const first = new Int32Array(columns * rows).fill(-1);
  const [next, triangle, low, high]: number[][] = [[], [], [], []];
  let at = 0;
  const add = (column: number, from: number, to: number): void => {
    first[column] = next.push(first[column]) - 1;
    triangle.push(at);
    low.push(from);
    high.push(to);
  };
  for (; at < triangles.length; at += 9) cutIntoColumns(grid, triangles.subarray(at, at + 9), add);
  return {
    id: nextId++,
    shape,
    ...grid,
    first,
    next: new Int32Array(next),
    triangle: new Int32Array(triangle),
    low: new Float32Array(low),
    high: new Float32Array(high),
  };
}

/** The triangle's normal along the axis that follows `a` and `b`, not normalised. */
function normalAlong(corners: Float64Array, a: number, b: number): number {
  return (
    (corners[3 + a] - corners[a]) * (corners[6 + b] - corners[b]) -
    (corners[3 + b] - corners[b]) * (corners[6 + a] - corners[a])
  );
}

function measure(polygon: Float64Array, count: number, axis: number): void {
  let min = polygon[axis];
  let max = min;
  for (let at = 3 + axis; at < count * 3; at += 3) {
    if (polygon[at] < min) min = polygon[at];
    if (polygon[at] > max) max = polygon[at];
  }
  range.min = min;
  range.max = max;
}

/** The columns that a polygon covers along an axis. A wall on the line between two goes to the one behind it. */
function findColumns(polygon: Float64Array, count: number, axis: number, normal: number): void {
  measure(polygon, count, axis);
  range.first = Math.floor(range.min + TOUCH);
  range.last = Math.floor(range.max - TOUCH);
  if (range.first <= range.last) return;
  if (normal > 0) range.first = range.last;
  else range.last = range.first;
}
