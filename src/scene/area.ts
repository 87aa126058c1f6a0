import { z } from "zod";
import { InputError } from "../errors/input-error.ts";
import { didYouMean } from "../errors/suggestion.ts";
import type { Grid } from "../topology/grid.ts";
import { formatCell, type Vec3 } from "../topology/space.ts";
import type { ConstraintContext } from "./context.ts";

export const cellSchema = z.tuple([z.number().int(), z.number().int(), z.number().int()]).readonly();

export const boxSchema = z.strictObject({ from: cellSchema, to: cellSchema });

export const fixedAreaSchema = z
  .union([z.literal("edge"), boxSchema, z.strictObject({ cells: z.array(cellSchema) })])
  .describe(
    '"edge" (the ground storey\'s outermost cells, also along a mask), a box with both corners included, or a list of cells. -1 is the last cell of an axis',
  );

export const areaSchema = z
  .union([...fixedAreaSchema.options, z.strictObject({ region: z.string().min(1) })])
  .describe(`${fixedAreaSchema.description}. Or one of the scene's regions`);

/** An area that does not depend on the scene's regions, so that regions and masks can be made from it. */
export type FixedArea = z.infer<typeof fixedAreaSchema>;
/** Some of a level's cells. */
export type Area = z.infer<typeof areaSchema>;

/** Negative coordinates count from the far end, so that a scene works at any size. */
export function resolveCell(cell: Vec3, size: Vec3): Vec3 {
  const [x, y, z] = cell.map((at, axis) => (at < 0 ? size[axis] + at : at));
  return [x, y, z];
}

export function createAreaTest(area: FixedArea, size: Vec3): (cell: Vec3) => boolean {
  if (area === "edge")
    return ([x, y, z]) => y === 0 && (x === 0 || z === 0 || x === size[0] - 1 || z === size[2] - 1);
  if ("cells" in area) {
    const listed = new Set(area.cells.map((cell) => resolveCell(cell, size).join()));
    return (cell) => listed.has(cell.join());
  }
  const [from, to] = [resolveCell(area.from, size), resolveCell(area.to, size)];
  return (cell) =>
    cell.every((at, axis) => at >= Math.min(from[axis], to[axis]) && at <= Math.max(from[axis], to[axis]));
}

/** The numbers of those of the cells that lie in the grid. */
export function cellNumbers(grid: Grid, cells: readonly Vec3[]): Set<number> {
  return new Set(cells.filter((cell) => grid.contains(cell)).map((cell) => grid.indexOf(cell)));
}

/** The numbers of the cells that are not masked out. */
export function allCells(grid: Grid): number[] {
  return cellsWhere(grid, () => true);
}

export function cellsWhere(grid: Grid, test: (cell: Vec3) => boolean): number[] {
  const cells: number[] = [];
  for (let cell = 0; cell < grid.cellCount; cell++)
    if (!grid.masked?.[cell] && test(grid.cellAt(cell))) cells.push(cell);
  return cells;
}

/** The numbers of an area's cells, lowest first. Masked cells are left out. */
export function cellsIn(
  area: Area,
  { grid, regions }: Pick<ConstraintContext, "grid" | "regions">,
): number[] {
  if (area === "edge") return cellsWhere(grid, (cell) => cell[1] === 0 && isOnOutline(grid, cell));
  if ("from" in area) return cellsWhere(grid, createAreaTest(area, grid.size));
  const isUnmasked = (cell: number): boolean => !grid.masked?.[cell];
  if ("cells" in area) {
    const cells = area.cells.map((cell) => resolveCell(cell, grid.size));
    return [...cellNumbers(grid, cells)].filter(isUnmasked).sort((a, b) => a - b);
  }
  const region = regions.names.indexOf(area.region);
  if (region < 0) {
    throw new InputError(
      `The scene has no region ${JSON.stringify(area.region)}.${didYouMean(area.region, regions.names)}`,
    );
  }
  const cells: number[] = [];
  for (let cell = 0; cell < grid.cellCount; cell++)
    if (regions.ofCell[cell] === region && isUnmasked(cell)) cells.push(cell);
  return cells;
}

/** Whether one of the eight cells around this one is masked, or lies outside the level. */
export function isOnOutline(grid: Grid, cell: Vec3): boolean {
  const { size, masked } = grid;
  if (cell[0] < 1 || cell[2] < 1 || cell[0] > size[0] - 2 || cell[2] > size[2] - 2) return true;
  if (!masked) return false;
  const middle = grid.indexOf(cell);
  return [-size[0], 0, size[0]].some((row) => [-1, 0, 1].some((by) => masked[middle + row + by] === 1));
}

export function describeArea(area: Area): string {
  if (area === "edge") return "the level's edge";
  if ("region" in area) return `the region ${JSON.stringify(area.region)}`;
  if (!("cells" in area)) return `${formatCell(area.from)} to ${formatCell(area.to)}`;
  return area.cells.length === 1 ? formatCell(area.cells[0]) : `${area.cells.length} listed cells`;
}
