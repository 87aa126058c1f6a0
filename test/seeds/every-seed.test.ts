import { describe, expect, test } from "vitest";
import { generate } from "../../src/index.ts";
import { bundled, cellsTagged, complaintsOf } from "../generate/bundled.ts";
import { expectCompetitive, expectTournament } from "./presets.ts";
import { secondOpinion } from "./second-opinion.ts";

const SEEDS = Array.from({ length: 100 }, (_, index) => index + 1);
/** Width and height in metres. Levelwave's own are 0.2 by 0.1. */
const VOXELS = [
  [0.25, 0.125],
  [0.2, 0.2],
];

/** Tests each seed's level, and gathers them for the tests that follow. */
function onEverySeed(name, size, judge) {
  const levels = [];
  test.each(SEEDS)("seed %i", async (seed) => {
    const { kit, scene } = await bundled(name);
    const result = await generate(kit, { ...scene, size, seed });
    expect(complaintsOf(result)).toEqual([]);
    levels.push(result.level);
    await judge?.(result.level, VOXELS[seed % VOXELS.length]);
  });
  return levels;
}

function expectVariety(levels) {
  expect(new Set(levels.map(({ placements }) => JSON.stringify(placements))).size).toBe(SEEDS.length);
  const objectives = levels.flatMap((level) => cellsTagged(level, "objective").map(String));
  expect(new Set(objectives).size).toBeGreaterThanOrEqual(30);
}

describe.each([4, 10, 20])("classic at %i cells a side", (side) => {
  const levels = onEverySeed("classic", [side, 1, side], async (level, voxel) =>
    expectCompetitive(await secondOpinion(level, voxel), level),
  );
  if (side >= 10) test("the maps differ", () => expectVariety(levels));
});

describe("the arena", () => {
  const levels = onEverySeed("arena", [24, 3, 24], async (level, voxel) => {
    const opinion = await secondOpinion(level, voxel);
    expectTournament(opinion, level);
    expect(opinion.storeys).toBeGreaterThanOrEqual(2);
  });

  test("the maps differ", () => expectVariety(levels));

  test("any two street plans differ in a quarter of the town", () => {
    const plans = levels.map(
      (level) =>
        new Set(
          cellsTagged(level, "house")
            .filter(([, y]) => y === 0)
            .map(String),
        ),
    );
    const missing = (a, b) => [...a].filter((cell) => !b.has(cell)).length;
    const differences = plans.flatMap((a, at) =>
      plans.slice(at + 1).map((b) => missing(a, b) + missing(b, a)),
    );
    expect(Math.min(...differences)).toBeGreaterThan((22 * 22) / 4);
  });
});

describe("the dungeon", () => {
  onEverySeed("dungeon", [20, 1, 20]);
});
