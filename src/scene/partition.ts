import { InputError } from "../errors/input-error.ts";
import type { Vec3 } from "../topology/space.ts";
import { groupBy } from "../util/grouping.ts";
import type { ConstraintContext } from "./context.ts";
import { NO_REGION } from "./context.ts";

/** Groups cells by their region, or into blocks of a size. A cell in no region is left out. */
export function partitionCells(
  cells: readonly number[],
  per: Vec3 | "region",
  { grid, regions }: ConstraintContext,
): number[][] {
  if (per === "region" && regions.names.length === 0) throw new InputError('The scene has no "regions".');
  const blockOf = (cell: number, [width, height, depth]: Vec3): number => {
    const [x, y, z] = grid.cellAt(cell);
    return grid.indexOf([Math.floor(x / width), Math.floor(y / height), Math.floor(z / depth)]);
  };
  const parts = groupBy(cells, (cell) => (per === "region" ? regions.ofCell[cell] : blockOf(cell, per)));
  parts.delete(NO_REGION);
  return [...parts.values()];
}
