import { expect, it } from "vitest";
import { findWalkStart } from "../../../src/editor/viewport/walk-start.ts";
import { buildNavmesh, cellNear, generate, listMarkers } from "../../../src/index.ts";
import { classicKit } from "../project-folder.ts";

const { level } = await generate(classicKit, { size: [8, 1, 8], seed: 3, requirements: ["competitive"] });
const navmesh = await buildNavmesh(level);
const startOf = (...inputs) => cellNear(level, findWalkStart(...inputs).feet.toArray());

it("starts at the attackers' spawn, unless a cell is selected", () => {
  const [first, second] = listMarkers(level, ["spawn"]).filter(({ tag }) => tag === "spawn");
  const teams = { [first.cell]: "defenders", [second.cell]: "attackers" };
  const placements = level.placements.map((each) =>
    teams[each.cell] ? { ...each, markers: [{ tag: "spawn", team: teams[each.cell] }] } : each,
  );
  expect(startOf({ ...level, placements }, navmesh)).toEqual(second.cell);
  expect(startOf(level, navmesh, [3, 0, 5])).toEqual([3, 0, 5]);
});

it("starts on the largest floor of a level without markers, and not on an island in its middle", async () => {
  const cells = [0, 1, 2, 3, 4, 5, 6, 7].map((z) => [0, 0, z]).concat([[4, 0, 4]]);
  const bare = {
    ...level,
    placements: cells.map((cell) => ({ cell, module: "Prf1", turns: 0, mirrored: false })),
  };
  expect(startOf(bare, await buildNavmesh(bare))[0]).toBe(0);
});
