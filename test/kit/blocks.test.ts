import { describe, expect, it } from "vitest";
import {
  check,
  generate,
  loadKit,
  loadScene,
  memoryFiles,
  naturalScene,
  withLevel,
  writeScene,
} from "../../src/index.ts";
import { buildKit, openKit, settleKit, summariseKit, writeKit } from "../../src/tools/index.ts";
import { box, CELL, kitFiles, kitOf, moduleOf, ROOMS, slab } from "../io/kit/boxes.ts";

const SHAFT = [-1.6, 1.6];
const DECK = [-0.5, 0.5];
const shaft = (from, to) => box(SHAFT, [from, to], SHAFT);
const TOWERS = {
  base: [shaft(0, 3), box([-1.8, 1.8], [1, 1.2], [-1.8, 1.8])],
  storey: [shaft(0, 3)],
  roof: [shaft(0, 0.5)],
  wall: [box(CELL, [0, 2], DECK)],
};
const TOWN = {
  lawn: [slab("grass")],
  bench: [slab("grass"), box(DECK, [0.2, 0.6], DECK)],
  hut: [slab("grass"), shaft(0.2, 3)],
  storey: TOWERS.storey,
  roof: TOWERS.roof,
};
const BRIDGED = {
  ...TOWN,
  landing: [shaft(0, 0.5), box([1.6, 2], [0.3, 0.5], DECK)],
  bridge: [box(CELL, [0.3, 0.5], DECK)],
  bend: [box([-0.5, 2], [0.3, 0.5], DECK), box(DECK, [0.3, 0.5], [0.5, 2])],
};
const BLOCKS = { meshes: ".", kind: "blocks", cellSize: [4, 3, 4], pivot: [0, 0, 0] };
const SMALL = [8, 4, 8];

const namesOn = ({ placements }, storey) =>
  new Set(placements.filter(({ cell, pass }) => cell[1] === storey && !pass).map(({ module }) => module));

describe("a folder of blocks", () => {
  it("stands on its own ground, ends in roofs, and has nothing in the air", async () => {
    expect((await kitOf(TOWN)).analysis.inventory).toMatchObject({ kind: "blocks", supplied: [] });
    const kit = await kitOf(BRIDGED, BLOCKS);
    expect(naturalScene(kit).size).toEqual([16, 4, 16]);
    const used = new Set();
    for (let seed = 1; seed <= 8; seed++) {
      const { ok, level, report } = await generate(kit, { size: SMALL, seed });
      expect([ok, report.warnings]).toEqual([true, []]);
      expect(["lawn", "bench", "hut"]).toEqual(expect.arrayContaining([...namesOn(level, 0)]));
      expect(
        [...namesOn(level, 3)].filter((name) => ["hut", "storey", "lawn", "bench"].includes(name)),
      ).toEqual([]);
      for (const { module } of level.placements) used.add(module);
    }
    expect([...used].sort()).toEqual([...Object.keys(BRIDGED), "air"].sort());
  });

  it("cannot close a ring of bridges that nothing holds", async () => {
    const ring = [1, 2].flatMap((x) => [1, 2].map((z) => ({ type: "pin", cell: [x, 1, z], module: "bend" })));
    const constraints = [...ring, { type: "count", module: "landing", max: 0 }];
    expect((await generate(await kitOf(BRIDGED, BLOCKS), { size: [4, 2, 4], constraints })).status).toBe(
      "impossible",
    );
  });

  it("is given ground in its own colour if it has none", async () => {
    const kit = await kitOf(TOWERS, { meshes: ".", cellSize: [4, 3, 4] });
    expect(kit.analysis.inventory).toMatchObject({ kind: "blocks", supplied: ["ground"] });
    const [red, green, blue] = moduleOf(kit, "(plain ground)").mesh[0].material.colour;
    expect([green, blue]).toEqual([red, red]);
    const { ok, level } = await generate(kit, { size: SMALL, seed: 1 });
    expect(ok).toBe(true);
    expect([...namesOn(level, 0)].sort()).toEqual([
      "(plain ground)",
      "base (on the ground)",
      "storey (on the ground)",
      "wall",
    ]);
    expect([...namesOn(level, 3)].sort()).toEqual(["air", "roof"]);
  });

  it("lets air stand beside and above a closed block that fills its cell", async () => {
    const kit = await kitOf({ cube: [box(CELL, [0, 3], CELL)], ...TOWERS }, BLOCKS);
    const { ok, level } = await generate(kit, { size: SMALL, seed: 1 });
    expect([ok, namesOn(level, 0).has("cube (on the ground)")]).toEqual([true, true]);
  });

  it("is not swayed by props, however many", async () => {
    const props = Array.from({ length: 30 }, (_, at) => [
      `crate${at}`,
      [box([0, 0.5 + at / 50], [-0.4, 0.4], [0, 0.5])],
    ]);
    const [plain, kit] = [await kitOf(TOWN), await kitOf({ ...TOWN, ...Object.fromEntries(props) })];
    const tilesOf = (each) => summariseKit(each).modules.filter(({ pass }) => !pass);
    expect([kit.cellSize, kit.borders, tilesOf(kit)]).toEqual([
      plain.cellSize,
      plain.borders,
      tilesOf(plain),
    ]);
    expect([kit.analysis.inventory.roles.crate7, moduleOf(kit, "crate7").prop.place]).toEqual([
      "prop",
      "ground",
    ]);
  });

  it("is not taken for a lawn because most of its models are trees", async () => {
    const trees = Array.from({ length: 12 }, (_, at) => [
      `tree${at}`,
      [box([0, 0.3], [0, 1 + at / 10], [0, 0.3])],
    ]);
    const { inventory } = (await kitOf({ ...TOWN, ...Object.fromEntries(trees) })).analysis;
    expect([inventory.kind, inventory.roles.roof, inventory.roles.tree3]).toEqual(["blocks", "tile", "prop"]);
  });

  it("takes the roles, the weights and the borders that a kit file states", async () => {
    const roles = { bench: "prop", bend: "none" };
    const modules = [{ name: "lawn", weight: 0.5 }];
    const kit = await kitOf(BRIDGED, {
      ...BLOCKS,
      roles,
      modules,
      borders: { sides: "open" },
      size: [5, 2, 5],
    });
    expect(kit.analysis.inventory.roles).toMatchObject({ ...roles, lawn: "tile" });
    expect([moduleOf(kit, "bend"), moduleOf(kit, "lawn").weight]).toEqual([undefined, 0.5]);
    expect([kit.borders.sides, kit.defaultSize]).toEqual([["open"], [5, 2, 5]]);
  });

  it.each([{ kind: "modules" }, { layout: "stacked" }, { size: [6, 2, 6] }])(
    "gets no borders with %j",
    async (stated) => {
      const kit = await kitOf(TOWN, { meshes: ".", ...stated });
      expect([kit.borders, kit.analysis.inventory]).toEqual([{}, undefined]);
    },
  );

  it.each([
    [{ layout: "flat" }, "is stacked"],
    [{ cell: "hex" }, "square cells"],
    [{ roles: { "*": "prop" } }, "a model that is a tile"],
    [{ modules: [{ name: "air", skip: true }] }, "an empty module"],
  ])("says why it cannot be blocks with %j", async (stated, reason) => {
    await expect(kitOf(TOWN, { ...BLOCKS, ...stated })).rejects.toThrow(reason);
  });

  it.each([
    ["its own", TOWN, {}],
    ["supplied", TOWERS, { cellSize: [4, 3, 4] }],
  ])(
    "is the same again from a written kit file and from a saved scene, with %s ground",
    async (_, models, kitOptions) => {
      const files = kitFiles({ ...models, crate: [box(DECK, [0, 1], DECK)] });
      const source = await openKit(memoryFiles(files), "kit", kitOptions);
      const kit = buildKit(source);
      const { level } = await generate(kit, { size: SMALL, seed: 2 });
      files.set("level.json", writeScene(withLevel({ kit: "kit", kitOptions }, level)));
      const saved = await loadScene(memoryFiles(files), "level.json");
      expect((await check(saved.kit, saved.scene)).report.faults).toEqual([]);

      files.set("kit/kit.json", writeKit({ ...source, document: settleKit(source, kit) }));
      const again = await loadKit(memoryFiles(files), "kit");
      expect(again.analysis.inventory).toEqual(kit.analysis.inventory);
      expect((await generate(again, { size: SMALL, seed: 2 })).level.placements).toEqual(level.placements);
    },
  );
});

describe("a connector table", () => {
  const side = (connector) => ({ connector, symmetric: true });
  const prototype = (mesh, sides, bottom, top, excluded = []) => ({
    mesh,
    faces: {
      ...Object.fromEntries(["+x", "-x", "+z", "-z"].map((face) => [face, { ...side(sides), excluded }])),
      "-y": { connector: bottom, invariant: true },
      "+y": { connector: top, invariant: true },
    },
  });
  const TABLE = {
    Empty: prototype(null, 0, 0, 0),
    Lawn: { ...prototype("lawn", 2, 1, 0), probability: 3 },
    Hut: prototype("hut", 2, 1, 4, ["Hut"]),
    Roof: prototype("roof", 0, 4, 0),
    Old: { ...prototype("storey", 0, 4, 4), active: false },
  };
  const filesWith = (table) =>
    memoryFiles(kitFiles(TOWN).set("kit/sockets.json", JSON.stringify(table, null, 1)));

  it("gives a folder its modules, sockets, weights and exclusions, and the kit is grounded", async () => {
    const kit = await loadKit(filesWith(TABLE), "kit");
    expect(kit.modules.map(({ name, weight }) => `${name} ${weight}`)).toEqual([
      "Empty 1",
      "lawn 3",
      "hut 1",
      "roof 1",
    ]);
    expect(kit.exclusions).toContainEqual({ modules: ["hut", "hut"], face: "+x" });
    const { ok, level } = await generate(kit, naturalScene(kit));
    expect([ok, level.size[1], [...namesOn(level, 0)].sort()]).toEqual([true, 2, ["hut", "lawn"]]);
  });

  it("is not read for the kind that version 1 knew", async () => {
    const kit = await loadKit(filesWith(TABLE), "kit", { kind: "modules" });
    expect([moduleOf(kit, "air")?.mesh, moduleOf(kit, "Empty")]).toEqual([[], undefined]);
  });

  it.each([
    [{ Hut: prototype("hutt", 2, 1, 4) }, /sockets\.json.*no mesh called "hutt"/s],
    [{ Hut: prototype("hut", "two", 1, 4) }, /sockets\.json.*connector/s],
  ])("names what is wrong with %j", async (changed, message) => {
    await expect(loadKit(filesWith({ ...TABLE, ...changed }), "kit")).rejects.toThrow(message);
  });
});

describe("an empty module", () => {
  const air = { name: "gap", empty: true };
  const layoutOf = async (document) => (await kitOf(ROOMS, document)).analysis.layout;

  it("changes nothing about the guess for a whole folder", async () => {
    const [plain, kit] = [await kitOf(ROOMS), await kitOf(ROOMS, { meshes: ".", modules: [air] })];
    const guessesOf = ({ cellSize, analysis }) => [
      cellSize,
      analysis.layout,
      analysis.matching,
      analysis.guessed,
    ];
    expect(guessesOf(kit)).toEqual(guessesOf(plain));
    expect([kit.analysis.layout, moduleOf(kit, "gap").mesh]).toEqual(["flat", []]);
  });

  it.each([
    ["lists its modules", { modules: [{ name: "floor" }, air] }],
    ["skips the unlisted", { meshes: ".", unlisted: "skip", modules: [{ name: "floor" }, air] }],
    ["labels a top", { meshes: ".", modules: [{ ...air, sockets: { "+y": "open" } }] }],
    ["has a sky", { meshes: ".", modules: [air], borders: { sky: { module: "gap", face: "-y" } } }],
    ["has storeys", { meshes: ".", modules: [air], size: [4, 2, 4] }],
    ["is of the kind that version 1 knew", { meshes: ".", modules: [air], kind: "modules" }],
  ])("still means stacked in a kit that %s", async (_, document) => {
    expect(await layoutOf(document)).toBe("stacked");
  });

  it.each([{}, { pivot: [0, 0, 0] }])(
    "leaves a saved level flat when it is opened again, with %j",
    async (stated) => {
      const files = kitFiles(ROOMS, { meshes: ".", modules: [air], ...stated });
      const { level } = await generate(await loadKit(memoryFiles(files), "kit"), { size: [4, 1, 4] });
      files.set("level.json", writeScene(withLevel({ kit: "kit" }, level)));
      const { kit, scene } = await loadScene(memoryFiles(files), "level.json");
      expect([kit.analysis.layout, (await check(kit, scene)).report.faults]).toEqual(["flat", []]);
    },
  );
});
