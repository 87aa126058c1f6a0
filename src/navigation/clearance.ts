import { Footing, GAP_UNITS, type Heightfield, stepFrom } from "./heightfield.ts";
import type { Limits } from "./limits.ts";
import type { PlacedRaster } from "./placed-raster.ts";
import { Scratch } from "./scratch.ts";
import { STEP_X, STEP_Z } from "./voxels.ts";
import { WallFinder } from "./wall-finder.ts";

const { Narrow, Walkable } = Footing;

/**
 * Marks as narrow the floor that is too near to a wall. Each span learns the nearest point of a wall, taken from the
 * triangles, so distances do not depend on where a wall lies against the voxels. In a gap that is just wide enough,
 * no column's centre may be clear of both sides, so the columns along its middle are kept by the gap's width.
 */
export function findClearSpans(
  field: Heightfield,
  rasters: readonly PlacedRaster[],
  width: number,
  limits: Limits,
): void {
  const walls = new NearestWalls(field, limits.clearance / width + 1, limits.climb);
  const finder = new WallFinder(rasters, field.columns, field.rows);
  for (let z = 0; z < field.rows; z++) seedRow(field, z, limits, finder, walls);
  walls.spread();
  walls.markNarrow((limits.clearance / width) ** 2, limits.gap / width);
}

const distanceMemory = new Scratch(Float32Array);
const pointMemory = new Scratch(Float32Array);
const queueMemory = new Scratch(Int32Array);

/** For each span, the nearest point of a wall. */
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
    this.#squaredDistance = distanceMemory.take(count).fill(Infinity, 0, count);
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

  /** Marks what is too near to a wall, and not along the middle of a gap that is wide enough. Both are in voxels. */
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

/** Offers each span of a row the walls and ledges that stop a step from it. */
function seedRow(
  field: Heightfield,
  z: number,
  limits: Limits,
  finder: WallFinder,
  walls: NearestWalls,
): void {
  const { columns, rows, starts, footing, steps } = field;
  for (let x = 0, column = z * columns, span = starts[column]; x < columns; x++, column++) {
    for (const end = starts[column + 1]; span < end; span++) {
      if (footing[span] !== Walkable) continue;
      if (steps[4 * span] === 0 && x + 1 < columns) seed(field, x, z, span, 0, limits, finder, walls);
      if (steps[4 * span + 1] === 0 && z + 1 < rows) seed(field, x, z, span, 1, limits, finder, walls);
      if (steps[4 * span + 2] === 0 && x > 0) seed(field, x, z, span, 2, limits, finder, walls);
      if (steps[4 * span + 3] === 0 && z > 0) seed(field, x, z, span, 3, limits, finder, walls);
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
