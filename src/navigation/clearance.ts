import { Footing, GAP_UNITS, type Heightfield, stepFrom } from "./heightfield.ts";
import type { Limits } from "./limits.ts";
import type { RasterIndex } from "./raster-index.ts";
import { Scratch } from "./scratch.ts";
import { STEP_X, STEP_Z } from "./voxels.ts";
import { WallFinder } from "./wall-finder.ts";

/**
 * Marks as narrow the floor that is too near to a wall. Each span learns the nearest point of a wall, taken from the
 * triangles, so distances do not depend on where a wall lies against the voxels. In a gap that is just wide enough,
 * no column's centre may be clear of both sides, so the columns along its middle are kept by the gap's width.
 */
export function findClearSpans(field: Heightfield, index: RasterIndex, width: number, limits: Limits): void {
  const walls = new NearestWalls(field, limits.clearance / width + 1, limits.climb);
  seedWalls(field, index, limits, walls);
  walls.spread();
  const clearance = (limits.clearance / width) ** 2;
  for (let at = 0; at < walls.queue.length; at += 2) {
    const span = walls.queue[at + 1];
    if (walls.squaredDistance[span] >= clearance) continue;
    const gap = walls.gapAt(walls.queue[at], span);
    if (gap >= limits.gap / width) continue;
    field.footing[span] = Footing.Narrow;
    field.gap[span] = Math.min(255, Math.round(gap * GAP_UNITS));
  }
}

const wallMemory = new Scratch();

/** For each span, the nearest point of a wall, as an offset in voxels from the centre of the span's column. */
class NearestWalls {
  readonly squaredDistance: Float32Array;
  /** The column and the span of everything within reach of a wall. A span may be listed more than once. */
  readonly queue: number[] = [];
  readonly #x: Float32Array;
  readonly #z: Float32Array;
  /** The wall's top. From a floor that is within a step of it, it is no wall. */
  readonly #top: Float32Array;
  readonly #field: Heightfield;
  readonly #squaredReach: number;
  readonly #climb: number;

  constructor(field: Heightfield, reach: number, climb: number) {
    const count = field.top.length;
    const memory = wallMemory.take(4 * count);
    this.squaredDistance = memory.subarray(0, count).fill(Infinity);
    this.#x = memory.subarray(count);
    this.#z = memory.subarray(2 * count);
    this.#top = memory.subarray(3 * count);
    this.#field = field;
    this.#squaredReach = reach ** 2;
    this.#climb = climb;
  }

  offer(column: number, span: number, x: number, z: number, top: number): void {
    const squared = Math.fround(x * x + z * z);
    if (squared >= this.squaredDistance[span] || top <= this.#field.top[span] + this.#climb) return;
    this.squaredDistance[span] = squared;
    this.#x[span] = x;
    this.#z[span] = z;
    this.#top[span] = top;
    if (squared < this.#squaredReach) this.queue.push(column, span);
  }

  /** Passes each wall point on along the steps. */
  spread(): void {
    const { queue } = this;
    const field = this.#field;
    for (let at = 0; at < queue.length; at += 2) {
      const column = queue[at];
      const span = queue[at + 1];
      for (let direction = 0; direction < 4; direction++) {
        const next = stepFrom(field, column, span, direction);
        if (next < 0) continue;
        const x = STEP_X[direction];
        const z = STEP_Z[direction];
        this.offer(
          column + x + z * field.columns,
          next,
          this.#x[span] - x,
          this.#z[span] - z,
          this.#top[span],
        );
      }
    }
  }

  /** The width of the gap whose middle runs between this span and a neighbour, or 0. */
  gapAt(column: number, span: number): number {
    const x = this.#x[span];
    const z = this.#z[span];
    let widest = 0;
    for (let direction = 0; direction < 4; direction++) {
      const next = stepFrom(this.#field, column, span, direction);
      if (next < 0 || this.squaredDistance[next] === Infinity) continue;
      const otherX = this.#x[next] + STEP_X[direction];
      const otherZ = this.#z[next] + STEP_Z[direction];
      if (x * otherX + z * otherZ < 0) widest = Math.max(widest, (otherX - x) ** 2 + (otherZ - z) ** 2);
    }
    return Math.sqrt(widest);
  }
}

/** Offers each span the walls and ledges that stop a step from it. */
function seedWalls(field: Heightfield, index: RasterIndex, limits: Limits, walls: NearestWalls): void {
  const { columns, rows, starts, top, footing, steps } = field;
  const wall = new WallFinder(index);

  const seed = (x: number, z: number, span: number, direction: number): void => {
    const column = z * columns + x;
    const nextX = x + STEP_X[direction];
    const nextZ = z + STEP_Z[direction];
    if (nextX < 0 || nextX >= columns || nextZ < 0 || nextZ >= rows) return;
    const from = top[span] + limits.climb;
    const to = top[span] + limits.headroom;
    const wallTop = topOfSolid(field, nextZ * columns + nextX, from, to);
    if (wallTop === -Infinity || !wall.find(x, z, nextX, nextZ, from, to)) {
      if (limits.avoidsLedges)
        walls.offer(column, span, STEP_X[direction] / 2, STEP_Z[direction] / 2, Infinity);
      return;
    }
    walls.offer(column, span, wall.x, wall.z, wallTop);
    // A corner is nearest to the column that lies diagonally off it, and no step from that one is stopped.
    for (let side = (direction + 1) & 1; side < 4; side += 2) {
      const beside = stepFrom(field, column, span, side);
      if (beside < 0 || steps[4 * beside + direction] === 0) continue;
      if (wall.find(x + STEP_X[side], z + STEP_Z[side], nextX, nextZ, from, to))
        walls.offer(column + STEP_X[side] + STEP_Z[side] * columns, beside, wall.x, wall.z, wallTop);
    }
  };

  for (let z = 0, column = 0; z < rows; z++) {
    for (let x = 0; x < columns; x++, column++) {
      for (let span = starts[column]; span < starts[column + 1]; span++) {
        if (footing[span] !== Footing.Walkable) continue;
        for (let direction = 0; direction < 4; direction++)
          if (steps[4 * span + direction] === 0) seed(x, z, span, direction);
      }
    }
  }
}

/** The top of the highest span of a column that reaches between two heights, or -Infinity. */
function topOfSolid({ starts, bottom, top }: Heightfield, column: number, from: number, to: number): number {
  for (let span = starts[column + 1] - 1; span >= starts[column]; span--)
    if (bottom[span] < to && top[span] > from) return top[span];
  return -Infinity;
}
