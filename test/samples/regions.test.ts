import { describe, expect, it } from "vitest";
import { generate, loadKit } from "../../src/index.ts";
import { diskFiles } from "../../src/node/index.ts";
import { compileKit, openInput } from "../../src/tools/index.ts";
import { contrastOf, errorsAgainst, favouring } from "../scene/regions/districts.ts";
import { samplePath } from "./samples.ts";

it.each(["", "tiles.json", "rulesets.json"])("opens ring-weights/%s as it is", async (name) => {
  const { kit, scene } = await openInput(diskFiles, samplePath("ring-weights", name));
  expect(compileKit(kit).variants).toHaveLength(13);
  expect(kit.warnings).toEqual([]);
  expect(scene).toMatchObject({
    size: [48, 1, 48],
    rings: [3, 3],
    regions: [{ name: "region 1", centre: [0, 0, 0] }],
  });
  expect(scene.regions[0].table.emp[0].t).toBe(10);
  expect((await generate(kit, scene)).ok).toBe(true);
});

describe("Knots at 48×48", async () => {
  const kit = await loadKit(diskFiles, samplePath("tilesets", "Knots.xml"));
  const size = [48, 1, 48];
  const regions = Object.entries({ empty: [10, 0, 10], cross: [38, 0, 14], corner: [22, 0, 38] }).map(
    ([name, centre]) => ({ name, centre }),
  );

  it("differs between three regions at least 3 times as much as with static weights, and breaks no rule", async () => {
    const plain = await contrastOf(kit, { size, regions }, 20);
    const tabled = regions.map((region) => ({ ...region, table: favouring(region.name, kit) }));
    const { contrast, levels } = await contrastOf(kit, { size, regions: tabled, rings: [2, 2] }, 20);
    console.log(
      `Contrast between regions: ${contrast.toFixed(3)} with tables, ${plain.contrast.toFixed(3)} without`,
    );
    expect(contrast).toBeGreaterThan(3 * plain.contrast);

    const { variants, variantOf } = compileKit(kit);
    for (const { placements } of levels) {
      const sockets = placements.map((placement) => variants[variantOf(placement.module, placement)].sockets);
      const misfits = placements.filter(({ cell: [x, , z] }, at) => {
        const fits = (face, other) => kit.sockets.get(sockets[at][face]).fits.has(sockets[other][face + 1]);
        return (x < 47 && !fits(0, at + 1)) || (z < 47 && !fits(4, at + 48));
      });
      expect([placements.length, misfits]).toEqual([48 * 48, []]);
    }
  });

  it.each([
    ["mostly empty", { multipliers: [{ times: { empty: 30, t: 0.1 } }] }],
    [
      "three districts",
      { regions: regions.map((region) => ({ ...region, multipliers: { [region.name]: 30 } })) },
    ],
  ])("comes closer to an example of %s with a learned table", async (name, scene) => {
    const { level } = await generate(kit, { size, ...scene });
    const { plain, learned } = await errorsAgainst(level, 20);
    console.log(`Distance from ${name}: ${learned.toFixed(3)} learned, ${plain.toFixed(3)} static`);
    expect(learned).toBeLessThan(plain);
  });
});
