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

/** The shape's raster, with its origin moved off a corner of the grid by these shares of a voxel. */
export function rasterOf(shape: CollisionShape, width: number, shiftX = 0, shiftZ = 0): Raster {
  const known = rasters.get(shape) ?? new Map<string, Raster>();
  const key = `${width} ${shiftX} ${shiftZ}`;
  const raster = known.get(key) ?? rasterise(shape, width, shiftX, shiftZ);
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

function rasterise(shape: CollisionShape, width: number, shiftX: number, shiftZ: number): Raster {
  const { triangles, bounds } = shape;
  const originX = shiftX - Math.floor(bounds.min.x / width + shiftX - 2 * TOUCH);
  const originZ = shiftZ - Math.floor(bounds.min.z / width + shiftZ - 2 * TOUCH);
  const columns = Math.floor(bounds.max.x / width + originX + 2 * TOUCH) + 1;
  const rows = Math.floor(bounds.max.z / width + originZ + 2 * TOUCH) + 1;
  const fragments = new Fragments(columns, rows);
  const corners = new Float64Array(9);
  for (let triangle = 0; triangle < triangles.length; triangle += 9) {
    for (let at = 0; at < 9; at += 3) {
      corners[at] = triangles[triangle + at] / width + originX;
      corners[at + 1] = triangles[triangle + at + 1];
      corners[at + 2] = triangles[triangle + at + 2] / width + originZ;
    }
    cutTriangle(corners, triangle, fragments);
  }
  return { id: nextId++, shape, width, originX, originZ, columns, rows, ...fragments.finish() };
}

const inRow = new Float64Array(24);
const inColumn = new Float64Array(24);
const range = { first: 0, last: 0, min: 0, max: 0 };

function cutTriangle(corners: Float64Array, triangle: number, fragments: Fragments): void {
  const normalX = normalAlong(corners, 1, 2);
  const isLevel = corners[1] === corners[4] && corners[1] === corners[7];
  findColumns(corners, 3, 2, normalAlong(corners, 0, 1));
  const { first: firstRow, last: lastRow } = range;
  for (let z = firstRow; z <= lastRow; z++) {
    const count = clipPolygon(
      corners,
      3,
      2,
      z > firstRow ? z : -Infinity,
      z < lastRow ? z + 1 : Infinity,
      inRow,
    );
    findColumns(inRow, count, 0, normalX);
    const { first, last } = range;
    for (let x = first; x <= last; x++) {
      if (isLevel) fragments.add(x, z, triangle, corners[1], corners[1]);
      else {
        const [from, to] = [x > first ? x : -Infinity, x < last ? x + 1 : Infinity];
        measure(inColumn, clipPolygon(inRow, count, 0, from, to, inColumn), 1);
        fragments.add(x, z, triangle, range.min, range.max);
      }
    }
  }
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

class Fragments {
  readonly #columns: number;
  readonly #first: Int32Array;
  readonly #next: number[] = [];
  readonly #triangle: number[] = [];
  readonly #low: number[] = [];
  readonly #high: number[] = [];

  constructor(columns: number, rows: number) {
    this.#columns = columns;
    this.#first = new Int32Array(columns * rows).fill(-1);
  }

  add(x: number, z: number, triangle: number, low: number, high: number): void {
    const column = z * this.#columns + x;
    this.#first[column] = this.#next.push(this.#first[column]) - 1;
    this.#triangle.push(triangle);
    this.#low.push(low);
    this.#high.push(high);
  }

  finish(): Pick<Raster, "first" | "next" | "triangle" | "low" | "high"> {
    return {
      first: this.#first,
      next: new Int32Array(this.#next),
      triangle: new Int32Array(this.#triangle),
      low: new Float32Array(this.#low),
      high: new Float32Array(this.#high),
    };
  }
}
