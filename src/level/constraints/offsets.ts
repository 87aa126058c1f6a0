import { type Neighbourhood, nearby } from "../../constraints/neighbourhood.ts";
import type { Grid } from "../../topology/grid.ts";
import type { Vec3 } from "../../topology/space.ts";

/** The cell at an offset from another, across the seam where the level wraps; or -1. */
export function offsetCell(grid: Grid, cell: number, offset: Vec3): number {
  const x = stepAlong(grid, 0, grid.coordinate(cell, 0) + offset[0]);
  const y = stepAlong(grid, 1, grid.coordinate(cell, 1) + offset[1]);
  const z = stepAlong(grid, 2, grid.coordinate(cell, 2) + offset[2]);
  if (x < 0 || y < 0 || z < 0) return -1;
  const target = grid.indexOf([x, y, z]);
  return grid.masked?.[target] ? -1 : target;
}

/** The offsets in a box, but for those that reach no cell, or only one that a shorter offset reaches. */
export function offsetsIn(corner: Vec3, opposite: Vec3, { size, wrap }: Grid): Vec3[] {
  const [xs, ys, zs] = size.map((length, axis) => {
    let [from, to] = [Math.min(corner[axis], opposite[axis]), Math.max(corner[axis], opposite[axis])];
    if (!wrap[axis]) [from, to] = [Math.max(from, 1 - length), Math.min(to, length - 1)];
    else if (to - from >= length) [from, to] = [-(length >> 1), length >> 1];
    return Array.from({ length: to - from + 1 }, (_, step) => from + step);
  });
  return xs.flatMap((x) => ys.flatMap((y) => zs.map((z): Vec3 => [x, y, z])));
}

export function atOffsets(offsets: readonly Vec3[], grid: Grid): Neighbourhood {
  // Where the level wraps, two offsets may lead to one cell.
  const keyOf = (offset: Vec3): string =>
    offset.map((step, axis) => (grid.wrap[axis] ? stepAlong(grid, axis, step) : step)).join();
  const distinct = new Map(offsets.map((offset) => [keyOf(offset), offset]));
  distinct.delete("0,0,0");
  const cellsAt = (steps: readonly Vec3[]) => (cell: number) => {
    const cells: number[] = [];
    for (const step of steps) {
      const other = offsetCell(grid, cell, step);
      if (other >= 0) cells.push(other);
    }
    return cells;
  };
  const ahead = [...distinct.values()];
  return nearby(cellsAt(ahead), cellsAt(ahead.map(([x, y, z]) => [-x, -y, -z])));
}

/** A coordinate brought into the level where it wraps, or -1 if it lies outside. */
function stepAlong({ size, wrap }: Grid, axis: number, at: number): number {
  const length = size[axis];
  if (at >= 0 && at < length) return at;
  return wrap[axis] ? ((at % length) + length) % length : -1;
}
