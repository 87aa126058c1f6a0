import type { Vec3 } from "../topology/space.ts";
import type { FloorGrid } from "./floor-grid.ts";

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
    const [stepX, stepZ] = [alongX > 0 ? 0 : 2, alongZ > 0 ? 1 : 3];
    const [strideX, strideZ] = [spacing / Math.abs(alongX), spacing / Math.abs(alongZ)];
    for (const start of starts) {
      // How far along the line the next column begins, in x and in z.
      let nextX = strideX / 2;
      let nextZ = strideZ / 2;
      let end = start;
      for (;;) {
        const next = steps[4 * end + (nextX < nextZ ? stepX : stepZ)];
        if (next < 0) break;
        end = next;
        if (nextX < nextZ) nextX += strideX;
        else nextZ += strideZ;
      }
      // The last column may reach into the wall.
      const length = Math.min(nextX, nextZ) - spacing;
      if (length <= (longest?.length ?? 0)) continue;
      const from = grid.pointOf(start);
      const ends = [from, [from[0] + length * alongX, grid.heights[end], from[2] + length * alongZ]] as const;
      if (accepts(ends)) longest = { length, ends };
    }
  }
  return longest;
}
