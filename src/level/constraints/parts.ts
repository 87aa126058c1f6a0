import { InputError } from "../../errors/input-error.ts";
import type { Vec3 } from "../../topology/space.ts";
import type { Stage } from "./kind.ts";

/** Sorts cells by their region, or into blocks of a size. A cell in no region is in no part. */
export function partsOf(
  cells: readonly number[],
  per: Vec3 | "region",
  { grid, regions }: Stage,
): number[][] {
  if (per === "region" && regions.names.length === 0) throw new InputError('The scene has no "regions".');
  const blockOf = (cell: number, [width, height, depth]: Vec3): number => {
    const [x, y, z] = grid.cellAt(cell);
    return grid.indexOf([Math.floor(x / width), Math.floor(y / height), Math.floor(z / depth)]);
  };
  const parts = new Map<number, number[]>();
  for (const cell of cells) {
    const part = per === "region" ? regions.ofCell[cell] : blockOf(cell, per);
    if (part >= 0 && !parts.get(part)?.push(cell)) parts.set(part, [cell]);
  }
  return [...parts.values()];
}
