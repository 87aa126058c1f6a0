import { describe, expect, it } from "vitest";
import { loadKit } from "../../src/index.ts";
import { memoryFiles } from "../../src/io/files/memory-files.ts";
import { compileKit, openInput } from "../../src/tools/index.ts";
import { tokenKit } from "../scene/token-kit.ts";

const edges = (top, right, bottom, left) => ({ top, right, bottom, left });
const TILES = {
  coast: { ...edges("ll", "lw", "ww", "wl"), symmetry: "T", rotate: true, weight: 2, tiletype: "shore" },
  hook: { ...edges("ab", "ll", "ll", "ll"), symmetry: "F", rotate: true, mirror: true },
  sign: { ...edges("ll", "ll", "ll", "ll"), symmetry: "F", rotate: false },
};
const RULES = {
  tilemap_size: { x: 7, y: 5 },
  ring_sizes: { 0: 1, 1: 2 },
  regions: { bay: { centerX: 6, centerY: 1, tiletypes: { shore: { rings: { 1: { hook: -2 } } } } } },
};
const filesWith = (tiles, rules) =>
  memoryFiles(
    new Map([
      ["set/tiles.json", JSON.stringify({ tiles })],
      ...(rules ? [["set/rulesets.json", JSON.stringify(rules)]] : []),
    ]),
  );

function fitting(kit) {
  const { rules, variantOf } = compileKit(kit);
  const variant = ([module, turns = 0, mirrored = false]) => variantOf(module, { turns, mirrored });
  return (left, right) => rules.allows(variant(left), 0, variant(right));
}

function expectClockwiseLabels(kit) {
  const fits = fitting(kit);
  expect([fits(["coast"], ["coast"]), fits(["coast"], ["coast", 2])]).toEqual([true, false]);
  // Three turns bring the top to the right, and one brings it to the left.
  expect([fits(["hook", 3], ["hook", 1]), fits(["hook", 3], ["hook", 1, true])]).toEqual([false, true]);
}

describe("edge-label tiles", () => {
  it("have the variants that their letter and flags allow, each with the tile's weight", async () => {
    const { variants } = compileKit(await loadKit(filesWith(TILES), "set"));
    expect(variants.map(({ module, weight }) => `${module.name} ${weight}`)).toEqual([
      ...Array(4).fill("coast 2"),
      ...Array(8).fill("hook 1"),
      "sign 1",
    ]);
  });

  it("load with a key that is unknown, and warn of it", async () => {
    const { warnings } = await loadKit(filesWith({ sign: { ...TILES.sign, rotat: true } }), "set");
    expect(warnings[0]).toContain('"rotat" is ignored. Did you mean "rotate"?');
  });

  it("fit where one label is the other backwards", async () => {
    expectClockwiseLabels(await loadKit(filesWith(TILES), "set/tiles.json"));
  });

  it.each(["set", "set/tiles.json", "set/rulesets.json"])(
    "bring their rule set along when %s is opened",
    async (path) => {
      expect((await openInput(filesWith(TILES, RULES), path)).scene).toMatchObject({
        size: [7, 1, 5],
        rings: [1, 2],
        regions: [{ name: "bay", centre: [6, 0, 1], table: { shore: [{}, { hook: -2 }] } }],
      });
    },
  );

  it.each([
    [{ a: { top: "x" } }, undefined, /tiles\.json:1:\d+ tiles\.a\.right/],
    [TILES, { ...RULES, ring_sizes: { 0: 1 } }, /rulesets\.json:1:\d+ "ring_sizes" has no ring 1/],
    [TILES, { ...RULES, ring_sizes: { 0: 1, 2: 1 } }, /Ring 1 has no size/],
  ])("name the place of a fault (%#)", async (tiles, rules, message) => {
    await expect(openInput(filesWith(tiles, rules), "set")).rejects.toThrow(message);
  });
});

describe("edge labels in a kit", () => {
  it("mean the same as in tiles", async () => {
    const modules = Object.entries(TILES).map(([name, { top, right, bottom, left, mirror }]) => ({
      name,
      mirror,
      edges: [top, right, bottom, left],
    }));
    expectClockwiseLabels(await tokenKit(modules));
  });

  it("go clockwise round a hex from -z", async () => {
    const [{ sockets }] = (await tokenKit([{ name: "a", edges: [..."123456"] }], { cell: "hex" })).modules;
    expect(sockets).toMatchObject({ "-w": "1", "+x": "2", "+z": "3", "+w": "4", "-x": "5", "-z": "6" });
    await expect(tokenKit([{ name: "a", edges: [..."123456"] }])).rejects.toThrow(
      'has 6 edges, and the kit\'s "cell" is a square, with 4',
    );
  });
});
