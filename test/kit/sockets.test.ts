import { describe, expect, it } from "vitest";
import { memoryFiles } from "../../src/index.ts";
import { encodePng } from "../../src/io/images/encode-png.ts";
import { buildKit, compileKit, openKit } from "../../src/tools/index.ts";
import { box, CELL, fit, kitFiles, kitOf, moduleOf, ROOMS, slab } from "../io/kit/boxes.ts";
import { jittered, remodelled, retriangulated } from "../io/kit/remodel.ts";

const ONLY_TOP = ["-x", "+x", "-y", "-z", "+z"];
const grass = slab("grass");
const strip = (half, y, omit = []) => box(CELL, y, [-half, half], "tar", omit);
const verges = (half, omit = []) => [
  box(CELL, [0, 0.2], [-2, -half], "grass", omit),
  box(CELL, [0, 0.2], [half, 2], "grass", omit),
];
const ROAD = [...verges(1), strip(1, [0, 0.1])];
const sourceOf = (models) => openKit(memoryFiles(kitFiles(models)), "kit");

describe("tiles", () => {
  it.each([
    ["sunk between its verges", ROAD],
    ["level with its verges", [...verges(1), strip(1, [0, 0.2])]],
    ["of bare tops", [...verges(1, ONLY_TOP), strip(1, [0, 0.2], ONLY_TOP)]],
    ["laid on the grass", [grass, strip(1, [0.2, 0.3])]],
    ["laid on the grass, wide and thin", [grass, strip(1.5, [0.2, 0.22])]],
    ["laid on the grass, narrow", [grass, strip(0.4, [0.2, 0.205])]],
    ["pushed into the grass", [grass, strip(1.2, [0.1, 0.25])]],
    ["as a decal", [grass, strip(1, [0.2, 0.201], ONLY_TOP)]],
    ["as a decal on the very surface", [grass, strip(1, [0.2, 0.2], ONLY_TOP)]],
  ])("tell grass from a road %s", async (_, road) => {
    const kit = await kitOf({ grass: [grass], road });
    expect([
      fit(kit, "road+x", "road-x"),
      fit(kit, "road+z", "grass+z"),
      fit(kit, "road+x", "grass+x"),
    ]).toEqual([true, true, false]);
  });

  it.each([
    ["a lamp post on the edge", box([1.9, 2], [0.2, 2], [0.5, 0.6])],
    ["an awning across it", box([1, 2.8], [2, 2.1], [-1, 1])],
    ["a house front on it", box([-1, 2], [0.2, 3], [-1.5, 1.5])],
    ["a stop line", box([1.8, 2], [0.2, 0.201], [-0.8, 0.8], "paint")],
  ])("are blind to %s", async (_, decoration) => {
    const kit = await kitOf({ grass: [grass], road: ROAD, decorated: [grass, decoration] });
    expect(fit(kit, "decorated+x", "grass-x")).toBe(true);
  });

  it("ignore missing undersides and to doubled triangles, however these are cut up", async () => {
    const source = await sourceOf({
      doubled: ROAD,
      grass: [grass],
      open: [...verges(1, ["-y"]), strip(1, [0, 0.1], ["-y"])],
      road: ROAD,
    });
    const twoSided = (part) => ({
      ...part,
      indices: Uint32Array.from([...part.indices.toReversed(), ...part.indices]),
    });
    const kit = remodelled(source, (mesh, at) => (at === 0 ? retriangulated(1)(mesh.map(twoSided)) : mesh));
    for (const name of ["doubled", "open"])
      expect(moduleOf(kit, name).sockets).toEqual(moduleOf(kit, "road").sockets);
  });

  it("tell sides apart by material, vertex colour or texture, unless colour is off", async () => {
    const source = await sourceOf({
      a: [slab("paint")],
      b: [slab("paint")],
      c: [slab("paint")],
      d: [slab("water")],
    });
    const blue = {
      name: "palette",
      mimeType: "image/png",
      bytes: encodePng({ width: 2, height: 1, data: Uint8Array.of(255, 255, 255, 255, 25, 76, 230, 255) }),
    };
    const paints = [
      (part) => part,
      (part) => ({ ...part, colours: part.positions.map((_, at) => [0.01, 0.073, 0.787][at % 3]) }),
      (part) => ({
        ...part,
        material: { ...part.material, texture: blue },
        uvs: new Float32Array((part.positions.length / 3) * 2).fill(0.75),
      }),
      (part) => part,
    ];
    const paint = (mesh, at) => mesh.map(paints[at]);
    const withWater = (kit) => ["a", "b", "c"].map((name) => fit(kit, `${name}+x`, "d-x"));
    expect(withWater(remodelled(source, paint))).toEqual([false, true, true]);
    const blind = { ...source, document: { ...source.document, matching: { colour: false } } };
    expect(withWater(remodelled(blind, paint))).toEqual([true, true, true]);
  });

  it("keep their sockets' names when a module is added", async () => {
    const before = await kitOf({ grass: [grass], road: ROAD });
    const after = await kitOf({
      aaa: [slab("water")],
      grass: [grass],
      ridge: [grass, strip(1, [0.2, 0.6])],
      road: ROAD,
    });
    for (const { name, sockets } of before.modules) expect(moduleOf(after, name).sockets).toEqual(sockets);
  });
});

describe("blocks that stack", () => {
  const post = (x, z) => box([x - 0.4, x + 0.4], [0, 4], [z - 0.4, z + 0.4]);
  const BLOCKS = {
    block: [box(CELL, [0, 4], CELL)],
    wall: [box([1.5, 2], [0, 4], CELL)],
    column: [post(0, 0)],
    offside: [post(1, 0.5)],
  };
  const turnsThatStack = (kit, name) => {
    const { rules, variantOf } = compileKit(kit);
    const at = (turns) => variantOf(name, { turns, mirrored: false });
    return [0, 1, 2, 3].filter((turns) => rules.allows(at(0), 2, at(turns)));
  };

  it("stand on each other only in the turns in which their tops agree, even when roughened", async () => {
    const source = await sourceOf(BLOCKS);
    for (const kit of [
      buildKit(source),
      remodelled(source, (mesh) => jittered(0.001, 1)(retriangulated(1)(mesh))),
    ]) {
      expect(["column", "wall", "offside"].map((name) => turnsThatStack(kit, name))).toEqual([
        [0, 1, 2, 3],
        [0],
        [0],
      ]);
      expect([fit(kit, "wall+z", "wall-z"), fit(kit, "wall+z", "wall+z")]).toEqual([true, false]);
    }
  });

  it("get air to stand between them", async () => {
    const kit = await kitOf(BLOCKS);
    expect([moduleOf(kit, "air").mesh, fit(kit, "air+x", "column-x"), fit(kit, "air+x", "block-x")]).toEqual([
      [],
      true,
      false,
    ]);
  });

  it("gain a mirror image only if it differs", async () => {
    const { variants } = compileKit(await kitOf(BLOCKS, { mirror: true }));
    const count = (name) => variants.filter(({ module }) => module.name === name).length;
    expect(["column", "wall", "offside"].map(count)).toEqual([1, 4, 8]);
  });
});

describe("overrides", () => {
  const TILES = {
    grass: [grass],
    lawn: [grass],
    pond: [slab("water")],
    step: [box(CELL, [0, 0.28], CELL, "grass")],
  };
  const face = (module, side = "+x") => ({ module, face: side });
  const overridden = (overrides) => kitOf(TILES, { overrides });

  it("merge two sockets into one", async () => {
    const kit = await overridden({ merge: [[face("grass"), face("pond")]] });
    expect(moduleOf(kit, "pond").sockets).toEqual(moduleOf(kit, "lawn").sockets);
  });

  it("split faces off a socket", async () => {
    const kit = await overridden({ split: [[face("lawn"), face("grass", "-x")]] });
    expect([
      fit(kit, "lawn+x", "grass-x"),
      fit(kit, "lawn+x", "grass+x"),
      fit(kit, "lawn-x", "grass+x"),
    ]).toEqual([true, false, true]);
  });

  it("allow a pair without making their other partners fit", async () => {
    const kit = await overridden({
      allow: [
        [face("grass"), face("pond")],
        [face("grass"), face("step")],
      ],
    });
    expect([fit(kit, "pond-z", "lawn+z"), fit(kit, "pond+x", "step-x")]).toEqual([true, false]);
  });

  it("forbid a pair", async () => {
    const kit = await overridden({ forbid: [[face("pond"), face("pond", "-x")]] });
    expect([fit(kit, "pond+z", "pond-z"), fit(kit, "grass+x", "lawn-x")]).toEqual([false, true]);
  });

  it("widen the tolerance", async () => {
    const fitsWithin = async (tolerance) =>
      fit(await kitOf(TILES, { matching: { tolerance } }), "grass+x", "step-x");
    expect([await fitsWithin(undefined), await fitsWithin(0.03)]).toEqual([false, true]);
  });

  it("ignore a part, which stays in the mesh, or leave it out", async () => {
    const models = { ...ROOMS, fenced: [slab(), box([1.9, 2], [0.2, 1], CELL, "paint")] };
    const entries = [
      { name: "fenced", ignore: ["paint"] },
      { name: "bare", mesh: { mesh: "fenced", without: ["paint part"] } },
    ];
    const kit = await kitOf(models, { meshes: ".", modules: entries });
    expect(fit(await kitOf(models), "fenced+x", "floor-x")).toBe(false);
    expect(
      entries.map(({ name }) => [fit(kit, `${name}+x`, "floor-x"), moduleOf(kit, name).mesh.length]),
    ).toEqual([
      [true, 2],
      [true, 1],
    ]);
    await expect(
      kitOf(models, { meshes: ".", modules: [{ name: "a", mesh: { mesh: "fenced", without: ["pant"] } }] }),
    ).rejects.toThrow('Did you mean "paint"');
  });
});
