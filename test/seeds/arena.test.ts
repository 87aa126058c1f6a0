import { describe, expect, test } from "vitest";
import { cellsTagged } from "../generate/bundled.ts";
import { expectVariety, onEverySeed } from "./every-seed.ts";
import { expectTournament } from "./presets.ts";
import { secondOpinion } from "./second-opinion.ts";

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
