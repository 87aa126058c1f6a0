import { type BuildingSet, ROOF_ROLES } from "../../kit/buildings/building-set.ts";
import { SIDES, type Vec3 } from "../../topology/space.ts";
import { groupBy } from "../../util/grouping.ts";
import { least, most } from "../../util/lists.ts";
import { chanceAt, pickBy } from "../parts/structure.ts";
import type { Level } from "../placements.ts";
import { findLot } from "./lots.ts";
import { isIndoors, type Street, topOf } from "./streets.ts";
import { BEDROCK, type BuildingBlock, Town, type TownColumn } from "./town.ts";

/** The hill is level for so many cells beyond the streets, and then falls by so many cell widths in each. */
const HILL = { level: 3.5, fall: 0.55 };
/** The storeys that a house has over its highest street, and the share of lots that are walled gardens instead. */
const HOUSE_STOREYS = [1, 2, 2, 2, 2, 3];
const GARDENS = 0.17;
/** An island in the streets of up to so many cells holds monuments, and no house. */
const MAX_MONUMENTS = 2;
const SALT = { garden: 110, storeys: 111, style: 112, top: 113 };

/** Decides what is solid in each column: the footings of the streets, the houses beside them, and the hill round those. */
export function planTown(level: Level, set: BuildingSet, streets: readonly Street[]): Town {
  const town = new Town(level, set);
  for (const street of streets.toSorted((a, b) => a.cell[1] - b.cell[1])) {
    const [x, y, z] = street.cell;
    const column = town.at(x, z) ?? town.add(x, z, street, 0);
    const below = column.streets.at(-1);
    column.solids.push({ bottom: below ? Math.min(y, topOf(below) + town.houseStorey) : BEDROCK, top: y });
    column.streets.push(street);
  }
  spreadHill(town);

  const isBuildable = (column: TownColumn): boolean =>
    column.streets.length > 0 ? column.streets.slice(-1).every(isIndoors) : !holdsMonument(town, column);
  for (const lot of groupBy(town.columns.filter(isBuildable), ({ x, z }) => `${findLot(x, z)}`).values())
    for (const piece of splitIntoPieces(town, lot)) planLot(town, piece);
  for (const column of town.columns) {
    if (column.solids.length === 0) column.solids.push({ bottom: BEDROCK, top: groundHeight(town, column) });
  }
  for (const column of town.columns) planWedge(town, column);
  return town;
}

export function holdsMonument(town: Town, column: TownColumn): boolean {
  if (column.distance !== 1 || town.set.parts.monument.length === 0) return false;
  const island = new Set([column]);
  for (const own of island) {
    for (const near of town.around(own)) {
      const [street, ...above] = near.streets;
      if (!street) island.add(near);
      else if (street.slope || above.length > 0 || street.cell[1] !== column.nearest.cell[1]) return false;
    }
    if (island.size > MAX_MONUMENTS) return false;
  }
  return true;
}

/** Adds a column wherever the hill is higher than its base, each with the street that is nearest to it. */
function spreadHill(town: Town): void {
  const queue = town.columns;
  for (const { x, z, nearest } of queue) {
    for (let at = 0; at < 9; at++) {
      const [nextX, nextZ] = [x + (at % 3) - 1, z + Math.floor(at / 3) - 1];
      const distance = Math.sqrt((nextX - nearest.cell[0]) ** 2 + (nextZ - nearest.cell[2]) ** 2);
      const known = town.at(nextX, nextZ);
      if (known ? known.distance <= distance : hillHeight(town, { nearest, distance }) <= BEDROCK) continue;
      queue.push(Object.assign(known ?? town.add(nextX, nextZ, nearest, distance), { nearest, distance }));
    }
  }
}

function hillHeight(
  { level }: Town,
  { nearest, distance }: Pick<TownColumn, "nearest" | "distance">,
): number {
  const [width, storey] = level.kit.cellSize;
  return topOf(nearest) + 1 - Math.ceil((Math.max(0, distance - HILL.level) * HILL.fall * width) / storey);
}

function groundHeight(town: Town, column: TownColumn): number {
  return holdsMonument(town, column)
    ? column.nearest.cell[1]
    : Math.max(BEDROCK + 1, hillHeight(town, column));
}

function splitIntoPieces(town: Town, lot: readonly TownColumn[]): TownColumn[][] {
  const left = new Set(lot);
  const pieces: TownColumn[][] = [];
  for (const first of left) {
    const piece = [first];
    left.delete(first);
    for (const column of piece) {
      for (const face of SIDES) {
        const next = town.beside(column, face);
        if (next && left.delete(next)) piece.push(next);
      }
    }
    pieces.push(piece);
  }
  return pieces;
}

/** A lot beside a street is a walled garden, or a house: its largest rectangle under a pitched roof, and a lower wing. */
function planLot(town: Town, columns: readonly TownColumn[]): void {
  const { houseStorey, set } = town;
  const streets: Street[] = [];
  for (const column of columns) for (const near of town.around(column)) streets.push(...near.streets);
  if (streets.length === 0) return;
  const [x, z] = findLot(columns[0].x, columns[0].z);
  const corner: Vec3 = [x, 0, z];
  const lowestTop = most(streets.map(topOf)) + houseStorey;
  const needsHouse = streets.some((street) => isIndoors(street) || street.cutSides.length > 0);
  if (!needsHouse && chanceAt(corner, SALT.garden) < GARDENS) {
    for (const { solids } of columns) solids.push({ bottom: BEDROCK, top: lowestTop });
    return;
  }

  const style = pickBy(chanceAt(corner, SALT.style), set.styles);
  const storeys = pickBy(chanceAt(corner, SALT.storeys), HOUSE_STOREYS);
  const topFor = (count: number): number =>
    lowestTop + Math.max(1, (count - 1) * houseStorey + Math.floor(2 * chanceAt(corner, SALT.top)));
  const hasRoofs = ROOF_ROLES.every((role) => town.partsFor(role, style).length > 0);
  const rectangle = findLargestRectangle(columns);
  const pitched = hasRoofs ? rectangle : undefined;
  // A house that is one cell wide would be a tower.
  const main: BuildingBlock = { style, corner, top: topFor(rectangle ? storeys : 1), pitched };
  const wing: BuildingBlock = { style, corner, top: topFor(storeys - 1) };
  for (const column of columns) {
    const block = !pitched || isWithin(column, pitched) ? main : wing;
    const street = column.streets.at(-1);
    column.solids.push({ bottom: street ? topOf(street) + houseStorey : BEDROCK, top: block.top, block });
  }
}

/** As its least and greatest x, then z. Nothing if none is two cells wide both ways. */
function findLargestRectangle(columns: readonly TownColumn[]): number[] | undefined {
  let [largest, area]: [number[] | undefined, number] = [undefined, 0];
  for (const low of columns) {
    for (const high of columns) {
      const width = high.x - low.x + 1;
      const depth = high.z - low.z + 1;
      if (Math.min(width, depth) < 2 || width * depth <= area) continue;
      const bounds = [low.x, high.x, low.z, high.z];
      if (columns.filter((column) => isWithin(column, bounds)).length === width * depth)
        [largest, area] = [bounds, width * depth];
    }
  }
  return largest;
}

function isWithin({ x, z }: TownColumn, [left, right, near, far]: readonly number[]): boolean {
  return x >= left && x <= right && z >= near && z <= far;
}

/** The half of a cell that a diagonal floor leaves is part of the lowest house beside it. */
function planWedge(town: Town, column: TownColumn): void {
  const street = column.streets.find(({ cutSides }) => cutSides.length > 0);
  if (!street) return;
  const [, bottom] = street.cell;
  const blocks = street.cutSides.flatMap(
    (face) => town.beside(column, face)?.solids.flatMap((solid) => solid.block ?? []) ?? [],
  );
  const block = blocks.find(({ top }) => top === least(blocks.map((other) => other.top)));
  const ceiling = column.solids.find((solid) => solid.bottom > bottom)?.bottom;
  if (block) column.wedge = { bottom, top: ceiling ?? block.top, block, sides: street.cutSides };
}
