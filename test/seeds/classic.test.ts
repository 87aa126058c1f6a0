import { describe, test } from "vitest";
import { expectVariety, onEverySeed } from "./every-seed.ts";
import { expectCompetitive } from "./presets.ts";
import { secondOpinion } from "./second-opinion.ts";

describe.each([4, 10, 20])("classic at %i cells a side", (side) => {
  const levels = onEverySeed("classic", [side, 1, side], async (level, voxel) =>
    expectCompetitive(await secondOpinion(level, voxel), level),
  );
  if (side >= 10) test("the maps differ", () => expectVariety(levels));
});
