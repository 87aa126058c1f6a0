import { Matrix4 } from "three";
import { describe, expect, it } from "vitest";
import { generate, loadKit, memoryFiles } from "../../src/index.ts";
import { buildKit, openKit } from "../../src/io/kit/build.ts";
import { boundsOf } from "../../src/kit/geometry/bounds.ts";
import { box, CELL, fit, kitFiles, kitOf, moduleOf, ROOMS, slab } from "../io/kit/boxes.ts";

const grass = slab("grass");
const road = (z) => box(CELL, [0.2, 0.3], z, "tar");
const TILES = {
  grass: [grass],
  road: [grass, road([-1, 1])],
  bend: [grass, box([-1, 2], [0.2, 0.3], [-1, 1], "tar"), box([-1, 1], [0.2, 0.3], [1, 2], "tar")],
  tree: [grass, box([0.5, 3], [2, 3], [-1, 1], "grass")],
};
const socketsOf = (kit) => kit.modules.map(({ sockets }) => sockets);
const modulesIn = async (kit, seed) =>
  (await generate(kit, { size: [10, 1, 10], seed })).level.placements.map(({ module }) => module);

describe("a kit's frame", () => {
  it.each([
    ["a corner pivot", ([x, y, z]) => [x + 2, y, z - 2], { pivot: [2, 0, -2], scale: 1 }],
    ["a pivot at the cell's centre", ([x, y, z]) => [x, y - 2, z], { pivot: [0, -2, 0], scale: 1 }],
    ["centimetres", (point) => point.map((at) => at * 100), { pivot: [0, 0, 0], scale: 0.01 }],
    ["millimetres", (point) => point.map((at) => at * 1000), { pivot: [0, 0, 0], scale: 0.001 }],
    ["metres written as inches", (point) => point.map((at) => (at / 0.0254).toFixed(3)), { scale: 0.0254 }],
  ])("is found with %s, whatever overhangs", async (_, move, frame) => {
    const kit = await kitOf(TILES, undefined, move);
    expect(kit).toMatchObject({ cellSize: [4, 4, 4], analysis: { ...frame, layout: "flat" } });
    expect(socketsOf(kit)).toEqual(socketsOf(await kitOf(TILES)));
  });

  it.each([
    [96, 8, undefined, 2.4384],
    [120, 96, undefined, 3.048],
    [120, 100, undefined, 1.2],
    [300, 300, undefined, 3],
    [1000, 20, undefined, 10],
    [2000, 200, undefined, 2],
    [120, 100, [3.048, 3, 3.048], 3.048],
  ])(
    "takes a tile %d wide and %d high, with the cell %j, for %d m",
    async (width, height, cellSize, metres) => {
      const side = [-width / 2, width / 2];
      const kit = await kitOf({ tile: [box(side, [0, height], side)] }, cellSize && { cellSize });
      expect(width * kit.analysis.scale).toBeCloseTo(metres, 6);
      expect(kit.cellSize[0]).toBeCloseTo(metres, 4);
    },
  );

  it("keeps an odd size, since a rounded one would open seams", async () => {
    expect((await kitOf(TILES, undefined, (point) => point.map((at) => at * 2.54))).cellSize[0]).toBe(10.16);
  });

  it("may be oblong, and then modules make only half turns", async () => {
    const kit = await kitOf(ROOMS, undefined, ([x, y, z]) => [x, y, z * 1.5]);
    expect([kit.cellSize[0], kit.cellSize[2]]).toEqual([4, 6]);
    expect(moduleOf(kit, "wall").orientations.map(({ turns }) => turns)).toEqual([0, 2]);
  });

  it("takes what the user states over every guess", async () => {
    const stated = { scale: 2, up: "y", pivot: [0, 0.1, 0], layout: "stacked" };
    const kit = await loadKit(memoryFiles(kitFiles(TILES)), "kit", { ...stated, cellSize: [8, 7, 8] });
    expect(kit).toMatchObject({ cellSize: [8, 7, 8], analysis: { ...stated, guessed: ["method", "agent"] } });
    expect(boundsOf(moduleOf(kit, "grass").mesh).min).toEqual([-4, expect.closeTo(-0.1), -4]);
  });

  it("lies flat although towers stack on each other", async () => {
    const tower = [box(CELL, [0, 2], [-1, 1]), box([-1, 1], [0, 2], CELL)];
    expect((await kitOf({ ...TILES, base: tower, middle: tower, top: tower })).analysis.layout).toBe("flat");
  });

  it("stacks if what rises from a floor carries on", async () => {
    const pier = box([-1, 1], [0, 3], [-1, 1]);
    expect(await kitOf({ floor: [slab()], foot: [slab(), pier], pier: [pier] })).toMatchObject({
      cellSize: [4, 3, 4],
      analysis: { layout: "stacked" },
    });
  });

  it("gives a model of two cells both, and sockets on each", async () => {
    const long = [box([-4, 4], [0, 0.2], CELL, "grass"), box([1, 3], [0.2, 0.3], CELL, "tar")];
    const kit = await kitOf({ ...TILES, long });
    const { sockets, otherCells } = moduleOf(kit, "long");
    expect(otherCells.map(({ offset }) => offset)).toEqual([[1, 0, 0]]);
    const plain = moduleOf(kit, "road").sockets;
    expect([sockets["+z"], otherCells[0].sockets["+z"]]).toEqual([plain["+z"], plain["+x"]]);
  });
});

describe("raised tiles", () => {
  const stairs = [0, 1, 2, 3].map((step) => box([step - 2, step - 1], [0, 0.2 + 0.3 * step], CELL, "grass"));

  it("stand where a slope leads, with their undersides still on the floor", async () => {
    const kit = await kitOf({ ...TILES, stairs });
    expect(kit.analysis.rise).toBe(0.9);
    expect([
      fit(kit, "stairs+x", "grass^1-x"),
      fit(kit, "stairs-x", "grass+x"),
      fit(kit, "grass^1+x", "grass-x"),
    ]).toEqual([true, true, false]);
    const { min, max } = boundsOf(moduleOf(kit, "grass^1").mesh);
    expect([min[1], max[1]]).toEqual([0, expect.closeTo(1.1)]);
  });

  it("take their nodes up with them", async () => {
    const source = await openKit(memoryFiles(kitFiles({ ...TILES, stairs })), "kit");
    const nodes = [{ name: "flower", matrix: new Matrix4().makeTranslation(1, 0.2, 0).toArray() }];
    const kit = buildKit({ ...source, models: source.models.map((model) => ({ ...model, nodes })) });
    expect(moduleOf(kit, "grass^1").nodes[0].matrix.slice(12, 15)).toEqual([1, expect.closeTo(1.1), 0]);
  });

  it("are not made for a wall's top, or when they are switched off", async () => {
    for (const kit of [await kitOf(ROOMS), await kitOf({ ...TILES, stairs }, { raise: false })])
      expect(kit.modules.filter(({ raisedFrom }) => raisedFrom)).toEqual([]);
  });
});

describe("the weights of bare tiles", () => {
  it("put open ground before straight roads, and those before bends", async () => {
    const kit = await kitOf(TILES);
    const weights = ["grass", "road", "bend"].map((name) => moduleOf(kit, name).weight);
    expect(weights[0] + moduleOf(kit, "tree").weight).toBeGreaterThan(weights[1]);
    expect(weights[1]).toBeGreaterThan(weights[2]);
  });

  it("leave out props, however many, and tiles that join no other", async () => {
    const props = Array.from({ length: 12 }, (_, at) => [
      `crate ${at}`,
      [box([-0.2 - at / 11, 0.3 + at / 13], [0, 1], [-0.3 - at / 17, 0.4 + at / 19])],
    ]);
    const kit = await kitOf({ ...TILES, ...Object.fromEntries(props), pond: [slab("water")] });
    for (const seed of [1, 2, 3])
      expect(new Set(await modulesIn(kit, seed))).toEqual(new Set(Object.keys(TILES)));
  });

  it("give way to stated ones, and 0 means only where nothing else fits", async () => {
    const kit = await kitOf(TILES, { meshes: ".", modules: [{ name: "tree", weight: 0 }] });
    expect(await modulesIn(kit, 1)).not.toContain("tree");
    const alone = await kitOf(TILES, { modules: [{ name: "tree", weight: 0 }] });
    expect(new Set(await modulesIn(alone, 1))).toEqual(new Set(["tree"]));
  });

  it("are 1 in a kit file that picks its modules", async () => {
    const kit = await kitOf(TILES, { modules: [{ name: "grass" }, { name: "road" }] });
    expect(kit.modules.map(({ weight }) => weight)).toEqual([1, 1]);
  });
});
