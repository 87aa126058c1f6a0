import { Footing, GAP_UNITS, type Heightfield, stepFrom } from "./heightfield.ts";
import type { Limits } from "./limits.ts";
import type { PlacedRaster } from "./placed-raster.ts";
import { Scratch } from "./scratch.ts";
import { STEP_X, STEP_Z } from "./voxels.ts";
import { WallFinder } from "./wall-finder.ts";

const { Narrow, Walkable, Unmeasured } = Footing;

const distanceMemory = new Scratch(Float32Array);
const pointMemory = new Scratch(Float32Array);
const queueMemory = new Scratch(Int32Array);
const columnMemory = new Scratch(Int32Array);
const rimMemory = new Scratch(Int32Array);

/**
 * Marks as narrow the floor that is too near to a wall. Each span learns the nearest point of a wall, taken from the
 * triangles, so distances do not depend on where a wall lies against the voxels. In a gap that is just wide enough,
 * no column's centre may be clear of both sides, so the columns along its middle are kept by the gap's width.
 */
export class Clearance {
  readonly #rasters: readonly PlacedRaster[];
  readonly #width: number;
  readonly #limits: Limits;
  #finder: WallFinder | undefined;

  constructor(rasters: readonly PlacedRaster[], width: number, limits: Limits) {
    this.#rasters = rasters;
    this.#width = width;
    this.#limits = limits;
  }

  /** Measures a span, and all that steps lead to from it. */
  measure(field: Heightfield, column: number, span: number): void {
    const { clearance, climb, gap } = this.#limits;
    const count = field.top.length;
    const columnOf = columnMemory.take(count);
    const rim = rimMemory.take(count);
    columnOf[span] = column;
    const rimEnd = floodPiece(
      field,
      span,
      queueMemory.take(count),
      columnOf,
      rim,
      distanceMemory.take(count),
    );
    const walls = new NearestWalls(field, clearance / this.#width + 1, climb);
    this.#finder ??= new WallFinder(this.#rasters, field.columns, field.rows);
    // In the order of the spans, so that the result does not depend on which of them was asked for.
    seedRim(field, rim.subarray(0, rimEnd).sort(), columnOf, this.#limits, this.#finder, walls);
    walls.spread();
    walls.markNarrow((clearance / this.#width) ** 2, gap / this.#width);
  }
}

/**
 * Makes walkable, and infinitely far from a wall, all the spans that steps lead to from the first. Writes their
 * columns, and lists in `rim` those from which some step is stopped. Returns how many those are.
 */
function floodPiece(
  { columns, starts, footing, steps }: Heightfield,
  first: number,
  stack: Int32Array,
  columnOf: Int32Array,
  rim: Int32Array,
  squaredDistance: Float32Array,
): number {
  let rimEnd = 0;
  stack[0] = first;
  footing[first] = Walkable;
  for (let size = 1; size > 0; ) {
    const span = stack[--size];
    const column = columnOf[span];
    let isRim = false;
    squaredDistance[span] = Infinity;
    for (let direction = 0; direction < 4; direction++) {
      const layer = steps[4 * span + direction];
      if (layer === 0) {
        isRim = true;
        continue;
      }
      const nextColumn = column + STEP_X[direction] + STEP_Z[direction] * columns;
      const next = starts[nextColumn] + layer - 1;
      if (footing[next] !== Unmeasured) continue;
      footing[next] = Walkable;
      columnOf[next] = nextColumn;
      stack[size++] = next;
    }
    if (isRim) rim[rimEnd++] = span;
  }
  return rimEnd;
}

/** For each span of the piece that was flooded last, the nearest point of a wall. */
class NearestWalls {
  readonly #squaredDistance: Float32Array;
  /**
   * Three numbers a span: the point's x and z, in voxels from the centre of the span's column, and the wall's top. From
   * a floor that is within a step of that top, it is no wall.
   */
  readonly #points: Float32Array;
  /** The column and the span of everything within reach of a wall. A span may be listed more than once. */
  #queue: Int32Array;
  #queueEnd = 0;
  readonly #field: Heightfield;
  readonly #squaredReach: number;
  readonly #climb: number;

  constructor(field: Heightfield, reach: number, climb: number) {
    const count = field.top.length;
    this.#squaredDistance = distanceMemory.take(count);
    this.#points = pointMemory.take(3 * count);
    this.#queue = queueMemory.take(4 * count);
    this.#field = field;
    this.#squaredReach = reach ** 2;
    this.#climb = climb;
  }

  offer(column: number, span: number, x: number, z: number, top: number): void {
    const squared = Math.fround(x * x + z * z);
    if (squared >= this.#squaredDistance[span] || top <= this.#field.top[span] + this.#climb) return;
    this.#squaredDistance[span] = squared;
    this.#points[3 * span] = x;
    this.#points[3 * span + 1] = z;
    this.#points[3 * span + 2] = top;
    if (squared >= this.#squaredReach) return;
    if (this.#queueEnd + 2 > this.#queue.length) this.#queue = queueMemory.take(this.#queueEnd + 2);
    this.#queue[this.#queueEnd++] = column;
    this.#queue[this.#queueEnd++] = span;
  }

  /** Passes each wall point on along the steps. */
  spread(): void {
    const { starts, steps, columns } = this.#field;
    const points = this.#points;
    for (let at = 0; at < this.#queueEnd; at += 2) {
      const column = this.#queue[at];
      const span = this.#queue[at + 1];
      const x = points[3 * span];
      const z = points[3 * span + 1];
      const top = points[3 * span + 2];
      for (let direction = 0; direction < 4; direction++) {
        const layer = steps[4 * span + direction];
        if (layer === 0) continue;
        const stepX = STEP_X[direction];
        const stepZ = STEP_Z[direction];
        const next = column + stepX + stepZ * columns;
        this.offer(next, starts[next] + layer - 1, x - stepX, z - stepZ, top);
      }
    }
  }

  /** Marks what is too near to a wall, and not along the middle of a gap that is wide enough. Lengths are in voxels. */
  markNarrow(squaredClearance: number, leastGap: number): void {
    const { footing, gap } = this.#field;
    const queue = this.#queue;
    for (let at = 0; at < this.#queueEnd; at += 2) {
      const span = queue[at + 1];
      if (this.#squaredDistance[span] >= squaredClearance || footing[span] === Narrow) continue;
      const width = this.#gapAt(queue[at], span);
      if (width >= leastGap) continue;
      footing[span] = Narrow;
      if (width > 0) gap[span] = Math.min(255, Math.round(width * GAP_UNITS));
    }
  }

  /** The width of the gap whose middle runs between this span and a neighbour, or 0. */
  #gapAt(column: number, span: number): number {
    const { starts, steps, columns } = this.#field;
    const points = this.#points;
    const x = points[3 * span];
    const z = points[3 * span + 1];
    let widest = 0;
    for (let direction = 0; direction < 4; direction++) {
      const layer = steps[4 * span + direction];
      if (layer === 0) continue;
      const stepX = STEP_X[direction];
      const stepZ = STEP_Z[direction];
      const next = starts[column + stepX + stepZ * columns] + layer - 1;
      const otherX = points[3 * next] + stepX;
      const otherZ = points[3 * next + 1] + stepZ;
      if (x * otherX + z * otherZ < 0 && this.#squaredDistance[next] < Infinity)
        widest = Math.max(widest, (otherX - x) * (otherX - x) + (otherZ - z) * (otherZ - z));
    }
    return Math.sqrt(widest);
  }
}

/** Offers each span of the rim the walls and ledges that stop a step from it. */
function seedRim(
  field: Heightfield,
  rim: Int32Array,
  columnOf: Int32Array,
  limits: Limits,
  finder: WallFinder,
  walls: NearestWalls,
): void {
  const { columns, rows, steps } = field;
  for (let at = 0; at < rim.length; at++) {
    const span = rim[at];
    const z = (columnOf[span] / columns) | 0;
    const x = columnOf[span] - z * columns;
    for (let direction = 0; direction < 4; direction++) {
      const nextX = x + STEP_X[direction];
      const nextZ = z + STEP_Z[direction];
      if (steps[4 * span + direction] === 0 && nextX >= 0 && nextX < columns && nextZ >= 0 && nextZ < rows)
        seed(field, x, z, span, direction, limits, finder, walls);
    }
  }
}

function seed(
  field: Heightfield,
  x: number,
  z: number,
  span: number,
  direction: number,
  limits: Limits,
  finder: WallFinder,
  walls: NearestWalls,
): void {
  const { columns, top, steps } = field;
  const column = z * columns + x;
  const nextX = x + STEP_X[direction];
  const nextZ = z + STEP_Z[direction];
  const from = top[span] + limits.climb;
  const to = top[span] + limits.headroom;
  const wallTop = topOfSolid(field, nextZ * columns + nextX, from, to);
  if (wallTop === -Infinity || !finder.find(x, z, nextX, nextZ, from, to)) {
    if (limits.avoidsLedges)
      walls.offer(column, span, STEP_X[direction] / 2, STEP_Z[direction] / 2, Infinity);
    return;
  }
  walls.offer(column, span, finder.x, finder.z, wallTop);
  // A corner is nearest to the column that lies diagonally off it, and no step from that one is stopped.
  for (let side = (direction + 1) & 1; side < 4; side += 2) {
    const beside = stepFrom(field, column, span, side);
    if (beside < 0 || steps[4 * beside + direction] === 0) continue;
    if (finder.find(x + STEP_X[side], z + STEP_Z[side], nextX, nextZ, from, to))
      walls.offer(column + STEP_X[side] + STEP_Z[side] * columns, beside, finder.x, finder.z, wallTop);
  }
}

/** The top of the highest span of a column that reaches between two heights, or -Infinity. */
function topOfSolid({ starts, bottom, top }: Heightfield, column: number, from: number, to: number): number {
  for (let span = starts[column + 1] - 1; span >= starts[column]; span--)
    if (bottom[span] < to && top[span] > from) return top[span];
  return -Infinity;
}
