import { expect, test } from "vitest";
import { generate } from "../../src/index.ts";
import { bundled, cellsTagged, complaintsOf } from "../generate/bundled.ts";
import { firstSeeds } from "./first-seeds.ts";

const ALL_SEEDS = 100;
export const SEEDS = firstSeeds(ALL_SEEDS);

/** Width and height in metres. Levelwave's own are 0.2 by 0.1. */
const VOXELS = [
  [0.25, 0.125],
  [0.2, 0.2],
];

/** Tests each seed's level, and gathers them for the tests that follow. */
export function onEverySeed(name, size, judge) {
  const levels = [];
  test.each(SEEDS)("seed %i", async (seed) => {
    const { kit, scene } = await bundled(name);
    const result = await generate(kit, { ...scene, size, seed });
    expect(complaintsOf(result)).toEqual([]);
    expect(result.report.warnings).toEqual([]);
    levels.push(result.level);
    await judge?.(result.level, VOXELS[seed % VOXELS.length], result.report);
  });
  return levels;
}

export function expectVariety(levels) {
  expect(new Set(levels.map(({ placements }) => JSON.stringify(placements))).size).toBe(SEEDS.length);
  const objectives = levels.flatMap((level) => cellsTagged(level, "objective").map(String));
  // Thirty places in all the seeds, and as many for each seed in fewer.
  expect(new Set(objectives).size).toBeGreaterThanOrEqual((30 * SEEDS.length) / ALL_SEEDS);
}
