import { centreOfCell, outlineOfCell } from "../level/cells.ts";
import type { Level } from "../level/placements.ts";
import { ROW_PITCH } from "../topology/hex.ts";
import type { Vec3 } from "../topology/space.ts";
import { distanceBetween } from "./polygon.ts";
import type { AreaVolume } from "./tile.ts";
import type { Voxels } from "./voxels.ts";

/** A cell's Recast area id. Three ids keep touching hexes apart, and odd storeys use another three. */
function areaIdOf([x, y, z]: Vec3): number {
  return 1 + ((((x - (z & 1)) % 3) + 3) % 3) + 3 * (y & 1);
}

/** The cells, also beyond the level, that come within `margin` metres of a rectangle. */
function cellsOver({ kit, size }: Level, min: Vec3, max: Vec3, margin: number): Vec3[] {
  const [width] = kit.cellSize;
  const span = (axis: number, pitch: number): number[] => {
    const [first, last] = [
      Math.floor((min[axis] - margin) / pitch) - 1,
      Math.floor((max[axis] + margin) / pitch),
    ];
    return Array.from({ length: last - first + 1 }, (_, step) => first + step);
  };
  const columns = span(2, width * ROW_PITCH).flatMap((z) => span(0, width).map((x) => [x, z]));
  return Array.from({ length: size[1] }, (_, y) => columns.map(([x, z]): Vec3 => [x, y, z])).flat();
}

/** A volume for each hex in and around a tile, which keeps Recast from merging polygons across cells. */
export function hexAreaVolumes(level: Level, min: Vec3, max: Vec3, voxels: Voxels): AreaVolume[] {
  return cellsOver(level, min, max, voxels.border * voxels.width).map((cell) => {
    const outline = outlineOfCell(level, cell);
    const low = cell[1] === 0 ? min[1] : outline[0][1] - voxels.height;
    return { outline, min: [min[0], low, min[2]], max, area: areaIdOf(cell) };
  });
}

/** The cell that a polygon lies in: the nearest one that has its area id. */
export function hexCellOf(centre: Vec3, area: number, level: Level): Vec3 {
  const { size, kit } = level;
  const distanceTo = (cell: Vec3): number =>
    distanceBetween(centreOfCell(level, cell), [centre[0], centre[1] - kit.cellSize[1] / 2, centre[2]]);
  const nearest = cellsOver(level, centre, centre, kit.cellSize[0] / 2)
    .filter((cell) => areaIdOf(cell) === area)
    .reduce((best, cell) => (distanceTo(cell) < distanceTo(best) ? cell : best));
  const [x, y, z] = nearest.map((at, axis) => Math.min(size[axis] - 1, Math.max(0, at)));
  return [x, y, z];
}
