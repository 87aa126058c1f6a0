import { cellShapeOf } from "../kit/cell-shape.ts";
import type { Warp } from "../kit/geometry/warp-mesh.ts";
import { hexCentre, ROW_PITCH } from "../topology/hex.ts";
import type { Vec3 } from "../topology/space.ts";
import type { CellReference } from "../topology/spec.ts";
import { surfaceUnder, warpOnto } from "./level-surface.ts";
import { type Level, originOf } from "./placements.ts";

/** A level without its placements: all that is needed to tell where its cells are. */
export type LevelCells = Omit<Level, "placements">;

/** Whether the level is the plain grid: a box of box-shaped cells. */
export function isBox({ kit, topology }: Pick<Level, "kit" | "topology">): boolean {
  return topology === undefined && cellShapeOf(kit).name === "square";
}

/**
 * The centre of a cell's floor, in metres.
 *
 * @example
 * const [x, y, z] = centreOfCell(level, [3, 0, 4]);
 */
export function centreOfCell(level: LevelCells, cell: Vec3): Vec3 {
  const { kit, size, topology } = level;
  const surface = surfaceUnder(level);
  if (surface?.faces[cell[0]]) return warpOnto(surface, kit, cell)([0, 0, 0]);
  const given = topology?.type === "graph" && topology.positions?.[cellIndex(cell, size)];
  if (given) return given;
  if (kit.cell !== "hex") return originOf(cell, kit.cellSize);
  const [width, height] = kit.cellSize;
  const [x, y, z] = hexCentre(cell);
  return [(x + 0.5) * width, y * height, (z + 0.5 / ROW_PITCH) * width];
}

/** Takes points of a module to their place in this cell of the level. On a surface, that bends the module. */
export function warpInto(level: LevelCells, cell: Vec3): Warp {
  const surface = surfaceUnder(level);
  if (surface?.faces[cell[0]]) return warpOnto(surface, level.kit, cell);
  const centre = centreOfCell(level, cell);
  return ([x, y, z]) => [x + centre[0], y + centre[1], z + centre[2]];
}

/**
 * The corners of a cell's floor, in metres, anticlockwise from above.
 *
 * @example
 * const points = outlineOfCell(level, [3, 0, 4]).map((corner) => new Vector3(...corner));
 */
export function outlineOfCell(level: LevelCells, cell: Vec3): Vec3[] {
  return cellShapeOf(level.kit).cornersOf(level.kit.cellSize).map(warpInto(level, cell));
}

/**
 * The cell that a point lies in, or else the nearest.
 *
 * @example
 * const [x, storey, z] = cellNear(level, [13.5, 0.2, 18]);
 */
export function cellNear(level: LevelCells, point: Vec3): Vec3 {
  const { kit, size } = level;
  if (isBox(level)) {
    const [x, y, z] = point.map((at, axis) =>
      Math.max(0, Math.min(size[axis] - 1, Math.floor(at / kit.cellSize[axis]))),
    );
    return [x, y, z];
  }
  let nearest = { cell: cellCoordinates(0, size), squaredDistance: Number.POSITIVE_INFINITY };
  for (const cell of allCoordinates(size)) {
    const middle = warpInto(level, cell)([0, kit.cellSize[1] / 2, 0]);
    const squaredDistance = middle.reduce((sum, at, axis) => sum + (at - point[axis]) ** 2, 0);
    if (squaredDistance < nearest.squaredDistance) nearest = { cell, squaredDistance };
  }
  return nearest.cell;
}

/**
 * The box round all the cells, in metres.
 *
 * @example
 * const { min, max } = boundsOfLevel(level);
 * const width = max[0] - min[0];
 */
export function boundsOfLevel(level: LevelCells): { min: Vec3; max: Vec3 } {
  const { kit, size } = level;
  const [width, height, depth] = kit.cellSize;
  if (isBox(level)) return { min: [0, 0, 0], max: [size[0] * width, size[1] * height, size[2] * depth] };
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  const floor = cellShapeOf(kit).cornersOf(kit.cellSize);
  const corners = [...floor, ...floor.map(([x, , z]): Vec3 => [x, height, z])];
  for (const cell of allCoordinates(size)) {
    for (const corner of corners.map(warpInto(level, cell))) {
      for (let axis = 0; axis < 3; axis++) {
        min[axis] = Math.min(min[axis], corner[axis]);
        max[axis] = Math.max(max[axis], corner[axis]);
      }
    }
  }
  return { min, max };
}

/** A cell's index, whether it is given as one or by its coordinates. */
export function cellIndex(cell: CellReference, [width, , depth]: Vec3): number {
  return typeof cell === "number" ? cell : cell[0] + width * (cell[2] + depth * cell[1]);
}

/** A cell's coordinates, whether it is given by them or as an index. */
export function cellCoordinates(cell: CellReference, [width, , depth]: Vec3): Vec3 {
  if (typeof cell !== "number") return cell;
  return [cell % width, Math.floor(cell / (width * depth)), Math.floor(cell / width) % depth];
}

function* allCoordinates(size: Vec3): Generator<Vec3> {
  for (let cell = 0; cell < size[0] * size[1] * size[2]; cell++) yield cellCoordinates(cell, size);
}
