import { flood } from "../../navigation/polygon.ts";
import type { ClosedCells } from "../../navigation/reach.ts";
import type { Vec3 } from "../../topology/space.ts";
import { least, most } from "../../util/lists.ts";
import type { LevelQuery } from "../level-query.ts";
import type { End } from "../span-query.ts";

/** In cells along x, y and z. */
const MARGIN: Vec3 = [2, 1, 2];

/**
 * Also closes all that lies outside a box round the floor that the two ends lead to. The search for an obstacle goes
 * through walls, and would otherwise cover the whole level where no way was built at all.
 */
export function closeFarCells(ends: readonly End[], closed: ClosedCells, query: LevelQuery): ClosedCells {
  const { grid, navmesh, cellOf } = query;
  const starts = ends.flatMap(({ spot }) => spot?.polygon ?? []);
  const near = query.cellsOf(flood(navmesh.polygons, starts, (polygon) => !closed.has(cellOf[polygon])));
  const box = MARGIN.map((margin, axis) => {
    const along = near.map((cell) => grid.coordinate(cell, axis));
    return { min: least(along) - margin, max: most(along) + margin };
  });
  const isFar = (cell: number): boolean =>
    box.some(({ min, max }, axis) => grid.coordinate(cell, axis) < min || grid.coordinate(cell, axis) > max);
  return { has: (cell) => closed.has(cell) || isFar(cell) };
}
