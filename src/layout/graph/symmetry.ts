import type { PlanSymmetry, Vec2 } from "../../level/room-graph.ts";
import type { LayoutSpace } from "../space.ts";

/** How many times it must be applied to come back to the start. */
export function symmetryOrder(symmetry: PlanSymmetry | undefined): number {
  return symmetry === undefined ? 1 : symmetry === "quarter-turn" ? 4 : 2;
}

/** The image of a point whose coordinates run from 0 to `extent`. */
export function imageOfPoint(symmetry: PlanSymmetry | undefined, [x, z]: Vec2, extent: Vec2 = [1, 1]): Vec2 {
  if (symmetry === undefined) return [x, z];
  if (symmetry !== "quarter-turn")
    return [symmetry === "mirror-z" ? x : extent[0] - x, symmetry === "mirror-x" ? z : extent[1] - z];
  // A quarter turn maps only a square onto itself, so it turns the largest one in the middle.
  const side = Math.min(...extent);
  const [left, top] = extent.map((length) => (length - side) / 2);
  return [left + side - (z - top), top + (x - left)];
}

/** -1 if the image lies outside the level. */
export function imageOfCell(symmetry: PlanSymmetry | undefined, cell: number, space: LayoutSpace): number {
  if (symmetry === undefined || cell < 0) return cell;
  // Four teams are as far from a marker only if it is in the very centre, so a quarter turn is about a cell.
  const last = (cells: number): number => cells - 1 - Number(symmetry === "quarter-turn" && cells % 2 === 0);
  const [x, z] = imageOfPoint(
    symmetry,
    [space.x(cell), space.z(cell)],
    [last(space.width), last(space.depth)],
  );
  return space.at(x, space.y(cell), z);
}
