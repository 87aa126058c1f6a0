import { centreOfCell, type LevelCells } from "../level/cells.ts";
import { ROW_PITCH } from "../topology/hex.ts";
import type { Vec3 } from "../topology/space.ts";
import { distanceBetween } from "./polygon.ts";

const STEPS = [0, -1, 1];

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

/** Returns a function that gives `cellUnder` for these values of x at some z. Its result holds until its next call. */
export function cellsUnderRows(level: LevelCells, xs: Float64Array): (z: number) => Int32Array {
  const cells = new Int32Array(xs.length).fill(-1);
  return (z) => {
    // Among boxes, a row that starts in the same cell as the one before is the same.
    const isSame = level.kit.cell !== "hex" && cellUnder(level, xs[0], z) === cells[0];
    for (let at = 0; at < xs.length && !isSame; at++) cells[at] = cellUnder(level, xs[at], z);
    return cells;
  };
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
  const nearX = under % size[0];
  const nearY = within(Math.floor(centre[1] / kit.cellSize[1]), size[1]);
  const nearZ = Math.floor(under / size[0]);
  const own: Vec3 = [nearX, nearY, nearZ];
  // A box is nearer than any other to the points in it.
  if (kit.cell !== "hex" && areaOfCell(level, own) === area) return own;
  const low: Vec3 = [centre[0], centre[1] - kit.cellSize[1] / 2, centre[2]];
  let nearest = { cell: own, distance: Infinity };
  for (const x of STEPS) {
    for (const y of STEPS) {
      for (const z of STEPS) {
        const cell: Vec3 = [
          within(nearX + x, size[0]),
          within(nearY + y, size[1]),
          within(nearZ + z, size[2]),
        ];
        if (areaOfCell(level, cell) !== area) continue;
        const distance = distanceBetween(centreOfCell(level, cell), low);
        if (distance < nearest.distance) nearest = { cell, distance };
      }
    }
  }
  return nearest.cell;
}
