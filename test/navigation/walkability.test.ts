import { expect, test } from "vitest";
import { leadsStraightOn } from "../../src/navigation/portals.ts";
import { deriveWalkability } from "../../src/navigation/walkability.ts";
import { compileKit } from "../../src/tools/index.ts";
import { handBuilt } from "./hand-built.ts";

const [EAST, WEST, SOUTH] = [0, 1, 4];

async function floorsOf(signs) {
  const compiled = compileKit(handBuilt([signs]).kit);
  const walkability = await deriveWalkability(compiled);
  const floors = (sign, turns = 0) =>
    walkability.floors[compiled.variantOf(sign, { turns, mirrored: false })];
  return { ...walkability, floors };
}

test("a walker passes where the geometry is open, whichever way the module is turned", async () => {
  const { floors, joins } = await floorsOf("S-");
  const sides = (turns) => [EAST, SOUTH].map((face) => joins(floors("-", turns)[0], face, 0, floors("S")[0]));
  expect(sides(0)).toEqual([true, false]);
  expect(sides(1)).toEqual([false, true]);
});

test("wall tops, low vaults and slits are no floor, and a wall through a cell makes two", async () => {
  const { floors } = await floorsOf("S#ln=");
  expect([..."S#ln="].map((sign) => floors(sign).length)).toEqual([1, 0, 0, 0, 2]);
});

test("a ramp joins its own storey at its foot and the next at its head", async () => {
  const { floors, joins } = await floorsOf("S/");
  const rises = (face) => [0, 1].filter((rise) => joins(floors("/")[0], face, rise, floors("S")[0]));
  expect([rises(WEST), rises(EAST)]).toEqual([[0], [1]]);
});

test("a corridor leads straight on to open floor, but not against the end of a wall", async () => {
  const { floors } = await floorsOf("S-=");
  const leadsTo = (sign) => leadsStraightOn(floors("-")[0], EAST, floors(sign)[0], [4, 3, 4]);
  expect([leadsTo("S"), leadsTo("=")]).toEqual([true, false]);
});
