import { expect, it } from "vitest";
import { markersOf } from "../../src/three/index.ts";
import { tower } from "../level/tower.ts";

it("finds markers beside tagged modules, by tag, name or team", () => {
  expect(markersOf(tower).map(({ tags }) => `${tags}`)).toEqual(["spawn", "loot", "loot", "objective"]);
  for (const word of ["spawn", "spawn:red", "spawn:Attackers"]) {
    expect(markersOf(tower, word)).toMatchObject([
      { name: "Attackers", team: "red", room: "hall", position: { x: 2, y: 0.2, z: 2 } },
    ]);
  }
  expect(markersOf(tower, "spawn:blue")).toEqual([]);
});

it("lists a marker on a module of its tag once, at the module's origin", () => {
  const placements = [{ ...tower.placements[1], markers: [{ tag: "loot", name: "idol" }] }];
  expect(markersOf({ ...tower, placements })).toMatchObject([
    { name: "idol", position: { x: 6, y: 0, z: 2 } },
  ]);
});
