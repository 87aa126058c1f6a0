import type { Vec3 } from "../topology/space.ts";
import type { FloorGrid } from "./floor-grid.ts";
import { STEP_X, STEP_Z } from "./voxels.ts";

/** In metres: how far apart the lines start. */
const START_SPACING = 2;
const DIRECTIONS = 64;
/** In radians. It keeps a diagonal from passing exactly through the corners of columns. */
const SKEW = 1e-4;

export interface StraightLine {
  /** In metres, seen from above. */
  readonly length: number;
  /** On the floor. */
  readonly ends: readonly [Vec3, Vec3];
}

/** The longest straight line over the floor that meets no wall, cover or ledge, and whose ends pass a test. */
export function findLongestLine(
  grid: FloorGrid,
  accepts: (ends: StraightLine["ends"]) => boolean,
): StraightLine | undefined {
  const { steps, spacing } = grid;
  const every = Math.max(1, Math.round(START_SPACING / spacing));
  const starts: number[] = [];
  for (let sample = 0; sample < grid.count; sample++)
    if (grid.x[sample] % every === 0 && grid.z[sample] % every === 0) starts.push(sample);

  let longest: StraightLine | undefined;
  for (let turn = 0; turn < DIRECTIONS; turn++) {
    const angle = (2 * Math.PI * turn) / DIRECTIONS + SKEW;
    const [alongX, alongZ] = [Math.cos(angle), Math.sin(angle)];
    const { directions, lengths } = crossColumns(alongX, alongZ, spacing, grid.columns + grid.rows);
    // A line is only longer than the longest so far if it gets to the column that lies this far from its start.
    const needed = lengths.findIndex((length) => length - spacing > (longest?.length ?? 0));
    if (needed < 0) continue;
    const [x, z] = [STEP_X, STEP_Z].map((step) =>
      directions.subarray(0, needed).reduce((sum, direction) => sum + step[direction], 0),
    );
    for (const start of starts) {
      if (!grid.covers(grid.x[start] + x, grid.z[start] + z)) continue;
      let end = start;
      let count = 0;
      for (let next = steps[4 * end + directions[0]]; next >= 0; next = steps[4 * end + directions[++count]])
        end = next;
      // The last column may reach into the wall.
      const length = lengths[count] - spacing;
      if (length <= (longest?.length ?? 0)) continue;
      const from = grid.pointOf(start);
      const ends = [from, [from[0] + length * alongX, grid.heights[end], from[2] + length * alongZ]] as const;
      if (accepts(ends)) longest = { length, ends };
    }
  }
  return longest;
}

/** For a line from the middle of a column: the direction of each step to the next column, and how far along it lies. */
function crossColumns(
  alongX: number,
  alongZ: number,
  spacing: number,
  count: number,
): { directions: Uint8Array; lengths: Float64Array } {
  const [stepX, stepZ] = [alongX > 0 ? 0 : 2, alongZ > 0 ? 1 : 3];
  const [strideX, strideZ] = [spacing / Math.abs(alongX), spacing / Math.abs(alongZ)];
  const [directions, lengths] = [new Uint8Array(count), new Float64Array(count)];
  for (let at = 0, nextX = strideX / 2, nextZ = strideZ / 2; at < count; at++) {
    directions[at] = nextX < nextZ ? stepX : stepZ;
    lengths[at] = Math.min(nextX, nextZ);
    if (nextX < nextZ) nextX += strideX;
    else nextZ += strideZ;
  }
  return { directions, lengths };
}
