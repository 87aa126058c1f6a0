import { ROOF_ROLES } from "../../kit/buildings/building-set.ts";
import { SIDES } from "../../topology/space.ts";
import { reverse } from "../../topology/topology.ts";
import { pickBy } from "../parts/structure.ts";
import { holdsMonument } from "./plan-town.ts";
import { faceOfDiagonal } from "./raise-walls.ts";
import { BEDROCK, type BuildingBlock, chanceIn, isSolidAt, type Town, type TownColumn } from "./town.ts";

/** The shares of the ground that have a tree, and of the roofs that have something on them. */
const [TREES, ROOFTOPS] = [0.2, 0.07];
/** The sides in the order in which quarter turns take +z to them. */
const AROUND = [4, 0, 5, 1];
const SALT = { has: 150, kind: 151, turn: 152, ground: 153 };

/** Closes a column's solids from above and below: with roofs, ground and ceilings. */
export function addRoofs(town: Town, column: TownColumn): void {
  const { solids, streets, wedge } = column;
  for (const { bottom, top, block } of solids) {
    if (bottom > BEDROCK) town.place(town.choose("ceiling"), column, { storey: bottom });
    if (block?.pitched) addPitchedRoof(town, column, block, block.pitched);
    else if (block) addFlatRoof(town, column, block);
    else if (streets.length === 0) addGround(town, column, top);
  }
  if (!wedge || solids.some(({ bottom }) => bottom === wedge.top)) return;
  const pose = { storey: wedge.top, face: faceOfDiagonal(wedge.sides) };
  for (const role of ["diagonal-roof", "diagonal-coping"] as const)
    town.place(town.choose(role, 0, wedge.block.style), column, pose);
  addRims(town, column, wedge.block, wedge.sides, "coping");
}

function addGround(town: Town, column: TownColumn, storey: number): void {
  town.place(town.choose("ground", chanceIn(column, SALT.ground)), column, { storey });
  if (holdsMonument(town, column)) scatter(town, column, "monument", 1, { storey });
  else scatter(town, column, "tree", TREES, { storey });
}

function addFlatRoof(town: Town, column: TownColumn, block: BuildingBlock): void {
  town.place(town.choose("flat-roof", 0, block.style), column, { storey: block.top });
  addRims(town, column, block, SIDES, "coping");
}

/** A hipped roof: each cell falls away towards the eaves that are nearest to it. */
function addPitchedRoof(
  town: Town,
  column: TownColumn,
  block: BuildingBlock,
  [left, right, near, far]: readonly number[],
): void {
  const { x, z } = column;
  const fromEaves = [far - z, right - x, z - near, x - left];
  const ring = Math.min(...fromEaves);
  const falls = fromEaves.map((distance) => distance === ring);
  const count = falls.filter(Boolean).length;
  const isRidge = count === 2 && falls[0] === falls[2];
  const role = ROOF_ROLES[isRidge || count > 2 ? count : count - 1];
  const first = falls.findIndex((own, at) => own && (count === 4 || !falls[(at + 3) % 4]));
  const lift = ring * (town.choose("roof-slope", 0, block.style)?.height ?? 0);
  town.place(town.choose(role, 0, block.style), column, { storey: block.top, face: AROUND[first], lift });
  scatter(town, column, "rooftop", ROOFTOPS, { storey: block.top, lift });
  const outer = AROUND.filter((_, at) => fromEaves[at] === 0);
  addRims(town, column, block, outer, "eaves");
}

/** Along the top of each of these sides that nothing as high stands against. */
function addRims(
  town: Town,
  column: TownColumn,
  { top, style }: BuildingBlock,
  sides: readonly number[],
  role: "coping" | "eaves",
): void {
  for (const face of sides) {
    if (!isSolidAt(town.beside(column, face), role === "eaves" ? top : top - 1, reverse(face)))
      town.place(town.choose(role, 0, style), column, { storey: top, face, isOnEdge: true });
  }
}

function scatter(
  town: Town,
  column: TownColumn,
  role: "tree" | "monument" | "rooftop",
  share: number,
  pose: { storey: number; lift?: number },
): void {
  if (chanceIn(column, SALT.has) >= share) return;
  const face = pickBy(chanceIn(column, SALT.turn), SIDES);
  town.place(town.choose(role, chanceIn(column, SALT.kind)), column, { ...pose, face });
}
