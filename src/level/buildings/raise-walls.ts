import { type BuildingRole, STREET_TAGS } from "../../kit/buildings/building-set.ts";
import { SIDES } from "../../topology/space.ts";
import { reverse } from "../../topology/topology.ts";
import { chanceAt } from "../parts/structure.ts";
import { isIndoors, type Street } from "./streets.ts";
import { chanceIn, isSolidAt, type PartPose, type SolidRange, type Town, type TownColumn } from "./town.ts";

/** The share of a house's walls that have a row of windows, one above the other. */
const WINDOWS = 0.8;
const SALT = { front: 120, window: 130, windowKind: 140 };

type WallPose = Pick<PartPose, "face" | "isOnEdge" | "angle">;

/** Gives every side of a solid that can be seen its wall, and a house's wall its door and windows. */
export function raiseWalls(town: Town, column: TownColumn): void {
  const { solids, wedge, streets } = column;
  for (const face of SIDES) {
    const other = town.beside(column, face);
    for (const solid of wedge?.sides.includes(face) ? [...solids, wedge] : solids) {
      for (const range of listOpenRanges(solid, (storey) => !isSolidAt(other, storey, reverse(face)))) {
        const pose = { face, isOnEdge: true };
        stack(town, column, range, range.block ? "wall" : "footing", pose);
        const street = other?.streets.findLast(({ cell }) => cell[1] <= range.bottom);
        decorate(town, column, range, street, pose);
      }
    }
  }
  if (!wedge) return;
  const face = faceOfDiagonal(wedge.sides);
  stack(town, column, wedge, "diagonal-wall", { face });
  const street = streets.find(({ cell }) => cell[1] === wedge.bottom);
  decorate(town, column, wedge, street, { face, angle: 45 });
}

/** The side that +z faces when a part's -x -z corner lies between these two sides. */
export function faceOfDiagonal([alongX, alongZ]: readonly number[]): number {
  return reverse((alongX & 1) === (alongZ & 1) ? alongZ : alongX);
}

/** A spread would take longer than all else that is done for a part. */
function poseAt({ face, isOnEdge, angle }: WallPose, storey: number): PartPose {
  return { storey, face, isOnEdge, angle };
}

function listOpenRanges(solid: SolidRange, isOpen: (storey: number) => boolean): SolidRange[] {
  const ranges: SolidRange[] = [];
  for (let bottom = solid.bottom, top = bottom; top <= solid.top; top++) {
    if (top < solid.top && isOpen(top)) continue;
    if (top > bottom) ranges.push({ bottom, top, block: solid.block });
    bottom = top + 1;
  }
  return ranges;
}

/** Fills a range with as few parts as there can be. */
function stack(town: Town, column: TownColumn, range: SolidRange, role: BuildingRole, pose: WallPose): void {
  const storeysOf = ({ height }: { height: number }): number =>
    Math.round(height / town.level.kit.cellSize[1]);
  let storey = range.bottom;
  for (const part of town.partsByHeight(role, range.block?.style)) {
    for (const step = storeysOf(part); step > 0 && storey + step <= range.top; storey += step)
      town.place(part, column, poseAt(pose, storey));
  }
}

/** Fronts stand on the street. Windows are counted down from the roof, so that they line up all round a house. */
function decorate(
  town: Town,
  column: TownColumn,
  { bottom, top, block }: SolidRange,
  street: Street | undefined,
  pose: WallPose,
): void {
  const { houseStorey } = town;
  if (!block || (street && isIndoors(street) && bottom < street.cell[1] + houseStorey)) return;
  const salt = Number(pose.face) + (pose.angle ? 6 : 0);
  const isOnStreet = street?.cell[1] === bottom;
  if (
    isOnStreet &&
    top - bottom >= houseStorey &&
    !street.slope &&
    !street.tags.includes(STREET_TAGS.cover)
  ) {
    const front = town.choose("front", chanceIn(column, SALT.front + salt), block.style);
    town.place(front, column, poseAt(pose, bottom));
  }
  if (chanceIn(column, SALT.window + salt) >= WINDOWS) return;
  const window = town.choose("window", chanceAt(block.corner, SALT.windowKind), block.style);
  const lowest = isOnStreet ? bottom + houseStorey - 1 : bottom;
  for (let storey = block.top - houseStorey; storey >= lowest; storey -= houseStorey)
    if (storey + houseStorey <= top) town.place(window, column, poseAt(pose, storey));
}
