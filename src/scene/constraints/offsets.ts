import { type Neighbourhood, perCellNeighbourhood } from "../../solver/propagators/neighbourhood.ts";
import type { Grid } from "../../topology/grid.ts";
import { cellAtOffset, wrapCoordinate } from "../../topology/offsets.ts";
import type { Vec3 } from "../../topology/space.ts";

/** The neighbourhood of the cells that lie at these offsets from a cell. */
export function atOffsets(offsets: readonly Vec3[], grid: Grid): Neighbourhood {
  // Where the level wraps, two offsets may lead to one cell.
  const keyOf = (offset: Vec3): string =>
    offset.map((step, axis) => (grid.wrap[axis] ? wrapCoordinate(grid, axis, step) : step)).join();
  const distinct = new Map(offsets.map((offset) => [keyOf(offset), offset]));
  distinct.delete("0,0,0");
  const cellsAt = (steps: readonly Vec3[]) => (cell: number) => {
    const cells: number[] = [];
    const from = grid.cellAt(cell);
    for (let at = 0; at < steps.length; at++) {
      const other = cellAtOffset(grid, from, steps[at]);
      if (other >= 0) cells.push(other);
    }
    return cells;
  };
  const ahead = [...distinct.values()];
  return perCellNeighbourhood(cellsAt(ahead), cellsAt(ahead.map(([x, y, z]) => [-x, -y, -z])));
}
