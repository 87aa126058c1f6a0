import { describe, expect, test } from "vitest";
import { generate } from "../../src/index.ts";
import { bundled, complaintsOf } from "../generate/bundled.ts";
import { onEverySeed } from "./every-seed.ts";

describe("capture the flag", () => {
  onEverySeed("capture-the-flag", [30, 3, 22]);
});

describe("the tower", () => {
  onEverySeed("tower", [12, 3, 12]);
});

describe("deathmatch", () => {
  onEverySeed("deathmatch", [17, 2, 17]);
});

describe.each([
  ["three sites", [{ type: "objectives", count: 3 }], { objectives: 3, chokes: 6 }],
  ["three entrances to each site", [{ type: "sites", entrances: 3 }], { objectives: 2, chokes: 6 }],
  ["long chokes", [{ type: "choke-length", min: 5 }], { objectives: 2, chokes: 8 }],
])("the arena with %s", (_, more, counts) => {
  test.each([1, 2, 3])("seed %i", async (seed) => {
    const { kit, scene } = await bundled("arena");
    const result = await generate(kit, { ...scene, seed, requirements: [...scene.requirements, ...more] });
    expect(complaintsOf(result)).toEqual([]);
    expect(result.report.counts).toMatchObject(counts);
  });
});
