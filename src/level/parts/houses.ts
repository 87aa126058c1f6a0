import { FACE_STEPS, SIDES, type Vec3 } from "../../topology/space.ts";
import { reverse } from "../../topology/topology.ts";
import type { Placement } from "../placements.ts";
import { type Shown, showPart } from "./placed-part.ts";
import { chanceAt, pickBy, type Structure, turnsTowards } from "./structure.ts";

/** Along its ridge and across it, in cells. The larger come first, so that they are built where they fit. */
const PLANS = [
  [3, 2],
  [2, 2],
  [3, 1],
  [2, 1],
  [1, 1],
];
/** The chance that a plan which fits is passed over for a smaller one. */
const SMALLER = 0.3;
/** By how many cells a house is wide: the storeys that it may have. */
const STOREYS = [
  [1, 1, 2],
  [1, 2, 2, 3],
];
const PLAIN_SLOPES = 0.6;
const SALT = { plan: 40, storeys: 50, walls: 51, roof: 52, slope: 53 };

interface House {
  readonly cells: readonly Vec3[];
  /** The axis that its ridge runs along: 0 or 2. */
  readonly ridge: number;
  readonly width: number;
}

/** Fills the empty cells beside a town's streets with the solids of houses, and gives their roofs. */
export function addHouses(structure: Structure): Shown[] {
  const { walls, roofs } = structure.parts;
  const free = new Map(
    structure.emptyGround.filter(({ cell }) => !structure.at(cell)).map((each) => [`${each.cell}`, each]),
  );
  const streetSide = (cell: Vec3): number | undefined =>
    SIDES.find((face) => (structure.beside({ cell }, face)?.use ?? "solid") !== "solid");
  const shown: Shown[] = [];
  for (const placement of free.values()) {
    const { cell } = placement;
    const front = streetSide(cell);
    if (front === undefined) continue;
    const house = planHouse(cell, front, (at) => free.has(`${at}`));
    const storeys = pickBy(chanceAt(cell, SALT.storeys), STOREYS[house.width - 1]);
    const look = { walls: pickBy(chanceAt(cell, SALT.walls), walls, 0.3).walls[0].module.name };
    for (const [x, , z] of house.cells) {
      for (let y = 0; y < storeys; y++) structure.addSolid([x, y, z], placement, look);
      free.delete(`${[x, 0, z]}`);
    }
    if (roofs.length > 0) shown.push(...roofHouse(structure, house, storeys, placement));
  }
  return shown;
}

/** The house that has this cell in a corner of its front. */
function planHouse(corner: Vec3, front: number, isFree: (cell: Vec3) => boolean): House {
  const [inwards, alongAxis] = [FACE_STEPS[reverse(front)], 2 - (front >> 1)];
  const houses = PLANS.flatMap(([length, width], plan) => {
    const showsGable = chanceAt(corner, SALT.plan + plan) < 0.4;
    const isPassedOver = length > 1 && chanceAt(corner, SALT.plan - plan - 1) < SMALLER * (width - 0.5);
    return (isPassedOver ? [] : [showsGable, !showsGable]).map((isDeep): House => {
      const [frontage, depth] = isDeep ? [width, length] : [length, width];
      const cells = Array.from({ length: length * width }, (_, at): Vec3 => {
        const [along, into] = [at % frontage, Math.floor(at / frontage) % depth];
        const [x, z] = [0, 2].map(
          (axis) => corner[axis] + into * inwards[axis] + (axis === alongAxis ? along : 0),
        );
        return [x, 0, z];
      });
      return { cells, ridge: isDeep ? 2 - alongAxis : alongAxis, width };
    });
  });
  return houses.find(({ cells }) => cells.every(isFree)) ?? { cells: [corner], ridge: alongAxis, width: 1 };
}

function roofHouse(
  { parts, level }: Structure,
  { cells, ridge, width }: House,
  storeys: number,
  placement: Placement,
): Shown[] {
  const [cellWidth, storey] = level.kit.cellSize;
  const { narrow, slopes, wide } = pickBy(chanceAt(placement.cell, SALT.roof), parts.roofs);
  const across = 2 - ridge;
  const low = Math.min(...cells.map((cell) => cell[across]));
  return cells.flatMap((cell) => {
    const [owner, isLow] = [{ cell, placement }, cell[across] === low];
    const turns = turnsTowards(2 * across + Number(isLow));
    const up: Vec3 = [0, storeys * storey, 0];
    if (width === 1) return showPart(narrow, owner, turns, up);
    if (!wide) return showPart(pickBy(chanceAt(cell, SALT.slope), slopes, PLAIN_SLOPES), owner, turns, up);
    const [x, , z] = FACE_STEPS[2 * across].map((step) => (step * cellWidth) / 2);
    return isLow ? showPart(wide, owner, turns, [x, up[1], z]) : [];
  });
}
