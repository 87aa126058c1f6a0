import type { Grid } from "./grid.ts";
import type { Vec3 } from "./space.ts";

/** The cell at an offset from another, across the seam where the level wraps; or -1. */
export function offsetCell(grid: Grid, cell: number, offset: Vec3): number {
  return cellAtOffset(grid, grid.cellAt(cell), offset);
}

/** The same from a cell's coordinates. */
export function cellAtOffset(grid: Grid, from: Vec3, offset: Vec3): number {
  const x = wrapCoordinate(grid, 0, from[0] + offset[0]);
  const y = wrapCoordinate(grid, 1, from[1] + offset[1]);
  const z = wrapCoordinate(grid, 2, from[2] + offset[2]);
  if (x < 0 || y < 0 || z < 0) return -1;
  const target = grid.indexOf([x, y, z]);
  return grid.masked?.[target] ? -1 : target;
}

/**
 * The offsets in the box between two corners. It leaves out those that are too long for the level, or that wrap round
 * to the same cell as a shorter one.
 */
export function offsetsInBox(corner: Vec3, opposite: Vec3, { size, wrap }: Grid): Vec3[] {
  const [xs, ys, zs] = size.map((length, axis) => {
    let [from, to] = [Math.min(corner[axis], opposite[axis]), Math.max(corner[axis], opposite[axis])];
    if (!wrap[axis]) [from, to] = [Math.max(from, 1 - length), Math.min(to, length - 1)];
    else if (to - from >= length) [from, to] = [-(length >> 1), length >> 1];
    return Array.from({ length: to - from + 1 }, (_, step) => from + step);
  });
  return xs.flatMap((x) => ys.flatMap((y) => zs.map((z): Vec3 => [x, y, z])));
}

/** A coordinate brought into the level where it wraps, or -1 if it lies outside. */
export function wrapCoordinate({ size, wrap }: Grid, axis: number, at: number): number {
  const length = size[axis];
  if (at >= 0 && at < length) return at;
  return wrap[axis] ? ((at % length) + length) % length : -1;
}
