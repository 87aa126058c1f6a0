import { clipPolygon } from "./clip-polygon.ts";
import { Scratch } from "./scratch.ts";

/** A rectangle of columns over a shape. They are numbered along x, then z. */
export interface ColumnGrid {
  /** Of a voxel, in metres. */
  readonly width: number;
  /** In voxels: where the shape's origin lies, counted from the corner of the first column. */
  readonly originX: number;
  readonly originZ: number;
  readonly columns: number;
  readonly rows: number;
}

/** A fragment is the part of one polygon that lies in one column. */
export interface Fragments {
  /** Each column's first fragment, and after the last column the number of fragments. */
  readonly starts: Int32Array;
  /** Each fragment's polygon, as an index into the numbers that were cut, and the heights that it spans. */
  readonly polygon: Int32Array;
  readonly low: Float32Array;
  readonly high: Float32Array;
}

/** In voxels: a polygon that reaches less far into a column only touches it. */
export const TOUCH = 1e-3;

/** A fragment is first written as its column, its polygon and its two heights. */
const RECORD_SIZE = 4;
const recordMemory = new Scratch(Float64Array);
const corners = new Float64Array(12);
const inRow = new Float64Array(24);
const range = { first: 0, last: 0 };

/** Cuts convex polygons of three or four corners into columns. In a column, the last polygon comes first. */
export function cutIntoColumns(
  grid: ColumnGrid,
  polygons: Float32Array | Float64Array,
  cornerCount: number,
): Fragments {
  let end = 0;
  for (let polygon = 0; polygon < polygons.length; polygon += 3 * cornerCount) {
    for (let at = 0; at < 3 * cornerCount; at += 3) {
      corners[at] = polygons[polygon + at] / grid.width + grid.originX;
      corners[at + 1] = polygons[polygon + at + 1];
      corners[at + 2] = polygons[polygon + at + 2] / grid.width + grid.originZ;
    }
    end = cutCorners(grid, cornerCount, polygon, end);
  }
  return sortByColumn(recordMemory.take(end), end, grid.columns * grid.rows);
}

/** Where each of `length` lists starts when they are joined, and then their total. */
export function runningSums(counts: Int32Array, length: number): Int32Array {
  const sums = new Int32Array(length + 1);
  for (let at = 0; at < length; at++) sums[at + 1] = sums[at] + counts[at];
  return sums;
}

/** Writes the records of the polygon in `corners` from `start` on, and returns where they end. */
function cutCorners({ columns, rows }: ColumnGrid, count: number, polygon: number, start: number): number {
  let end = start;
  const normalX = normalAlong(1, 2);
  findColumns(corners, count, 2, normalAlong(0, 1));
  const { first: firstRow, last: lastRow } = range;
  for (let z = Math.max(0, firstRow); z <= lastRow && z < rows; z++) {
    const back = z > firstRow ? z : -Infinity;
    const front = z < lastRow ? z + 1 : Infinity;
    const countInRow = clipPolygon(corners, count, 2, back, front, inRow);
    findColumns(inRow, countInRow, 0, normalX);
    const { first, last } = range;
    const records = recordMemory.take(end + RECORD_SIZE * columns);
    for (let x = Math.max(0, first); x <= last && x < columns; x++, end += RECORD_SIZE) {
      records[end] = z * columns + x;
      records[end + 1] = polygon;
      measureHeights(countInRow, x > first ? x : -Infinity, x < last ? x + 1 : Infinity, records, end + 2);
    }
  }
  return end;
}

/** Writes the least and the greatest height of the polygon in `inRow` between two values of x. */
function measureHeights(count: number, from: number, to: number, records: Float64Array, at: number): void {
  let low = Infinity;
  let high = -Infinity;
  for (let b = 0, a = count * 3 - 3; b < count * 3; a = b, b += 3) {
    const start = inRow[a];
    const end = inRow[b];
    if ((start < from && end < from) || (start > to && end > to)) continue;
    // Where the edge enters the column and where it leaves it.
    const rise = inRow[b + 1] - inRow[a + 1];
    const entry = start < from ? from : Math.min(start, to);
    const exit = end < from ? from : Math.min(end, to);
    const atEntry = entry === start ? inRow[a + 1] : inRow[a + 1] + rise * ((entry - start) / (end - start));
    const atExit = exit === end ? inRow[b + 1] : inRow[a + 1] + rise * ((exit - start) / (end - start));
    if (atEntry < low) low = atEntry;
    if (atEntry > high) high = atEntry;
    if (atExit < low) low = atExit;
    if (atExit > high) high = atExit;
  }
  records[at] = low;
  records[at + 1] = high;
}

function sortByColumn(records: Float64Array, end: number, columns: number): Fragments {
  const left = new Int32Array(columns);
  for (let at = 0; at < end; at += RECORD_SIZE) left[records[at]]++;
  const starts = runningSums(left, columns);
  const polygon = new Int32Array(starts[columns]);
  const low = new Float32Array(polygon.length);
  const high = new Float32Array(polygon.length);
  for (let at = 0; at < end; at += RECORD_SIZE) {
    const fragment = starts[records[at]] + --left[records[at]];
    polygon[fragment] = records[at + 1];
    low[fragment] = records[at + 2];
    high[fragment] = records[at + 3];
  }
  return { starts, polygon, low, high };
}

/** The normal of the polygon in `corners` along the axis that follows `a` and `b`, not normalised. */
function normalAlong(a: number, b: number): number {
  return (
    (corners[3 + a] - corners[a]) * (corners[6 + b] - corners[b]) -
    (corners[3 + b] - corners[b]) * (corners[6 + a] - corners[a])
  );
}

/** Sets `range` to the columns that a polygon covers along an axis. A wall between two goes to the one behind it. */
function findColumns(polygon: Float64Array, count: number, axis: number, normal: number): void {
  let min = polygon[axis];
  let max = min;
  for (let at = 3 + axis; at < count * 3; at += 3) {
    if (polygon[at] < min) min = polygon[at];
    if (polygon[at] > max) max = polygon[at];
  }
  const first = Math.floor(min + TOUCH);
  const last = Math.floor(max - TOUCH);
  range.first = first > last && normal > 0 ? last : first;
  range.last = Math.max(range.first, last);
}
