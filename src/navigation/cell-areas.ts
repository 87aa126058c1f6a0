import { centreOfCell, type LevelCells } from "../level/cells.ts";
import { ROW_PITCH } from "../topology/hex.ts";
import type { Vec3 } from "../topology/space.ts";
import { distanceBetween } from "./polygon.ts";

/** The index of the cell of the lowest storey that lies under a point, or else of one at the level's edge. */
export function cellUnder({ kit, size }: LevelCells, x: number, z: number): number {
  const width = kit.cellSize[0];
  if (kit.cell !== "hex")
    return (
      within(Math.floor(x / width), size[0]) + size[0] * within(Math.floor(z / kit.cellSize[2]), size[2])
    );
  const along = z / width - 0.5 / ROW_PITCH;
  let nearest = 0;
  let least = Infinity;
  for (let next = 0; next < 2; next++) {
    const row = within(Math.floor(along / ROW_PITCH) + next, size[2]);
    const across = x / width - 0.5 - (row & 1) / 2;
    const column = within(Math.round(across), size[0]);
    const squared = (across - column) ** 2 + (along - row * ROW_PITCH) ** 2;
    if (squared < least) [nearest, least] = [column + size[0] * row, squared];
  }
  return nearest;
}

/** `cellUnder` for each point of a grid, along x and then z. */
export function cellsUnder(level: LevelCells, xs: readonly number[], zs: readonly number[]): Int32Array {
  const cells = new Int32Array(xs.length * zs.length);
  // Among boxes, each row is the first one moved along z.
  const firstRow = level.kit.cell === "hex" ? undefined : xs.map((x) => cellUnder(level, x, 0));
  for (let row = 0, at = 0; row < zs.length; row++) {
    const shift = cellUnder(level, 0, zs[row]);
    for (let column = 0; column < xs.length; column++)
      cells[at++] = firstRow ? firstRow[column] + shift : cellUnder(level, xs[column], zs[row]);
  }
  return cells;
}

function within(index: number, count: number): number {
  return Math.max(0, Math.min(count - 1, index));
}

/** A cell's Recast area id. Touching cells have different ids, which keeps Recast from merging polygons across them. */
export function areaOfCell({ kit }: LevelCells, [x, y, z]: Vec3): number {
  if (kit.cell === "hex") return 1 + ((x - (z & 1) + 3) % 3) + 3 * (y & 1);
  return 1 + (x & 1) + 2 * (z & 1) + 4 * (y & 1);
}

/** The cell that a polygon lies in: of those that have its area id, the nearest to its centre. */
export function cellOfPolygon(level: LevelCells, centre: Vec3, area: number): Vec3 {
  const { size, kit } = level;
  const under = cellUnder(level, centre[0], centre[2]);
  const near = [under % size[0], Math.floor(centre[1] / kit.cellSize[1]), Math.floor(under / size[0])];
  const [xs, ys, zs] = near.map((at, axis) =>
    [0, -1, 1].map((step) => within(within(at, size[axis]) + step, size[axis])),
  );
  const low: Vec3 = [centre[0], centre[1] - kit.cellSize[1] / 2, centre[2]];
  let nearest: { cell: Vec3; distance: number } = { cell: [xs[0], ys[0], zs[0]], distance: Infinity };
  for (const x of xs) {
    for (const y of ys) {
      for (const z of zs) {
        if (areaOfCell(level, [x, y, z]) !== area) continue;
        const distance = distanceBetween(centreOfCell(level, [x, y, z]), low);
        if (distance < nearest.distance) nearest = { cell: [x, y, z], distance };
      }
    }
  }
  return nearest.cell;
}
