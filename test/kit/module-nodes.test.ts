import { KHRLightsPunctual } from "@gltf-transform/extensions";
import { describe, expect, it } from "vitest";
import { generate, learnKit, loadKit, memoryFiles } from "../../src/index.ts";
import { fitModules } from "../../src/kit/building/drafts.ts";
import { compileKit, openKit } from "../../src/tools/index.ts";
import { boxDocument, toGlb } from "../io/fixtures/gltf.ts";
import { extent, rounded } from "../io/fixtures/measure.ts";
import { shrineFiles } from "../io/fixtures/shrine.ts";

const shrineOf = async (settings?) => (await loadKit(memoryFiles(shrineFiles(settings)), "kit")).modules[0];
const placesOf = ({ nodes }, name) =>
  nodes.filter((node) => node.name === name).map(({ matrix }) => rounded(matrix.slice(12, 15)));
const ownersOf = ({ mesh, nodes }) =>
  mesh.flatMap(({ name, node }) => (node === undefined ? [] : [[name, nodes[node].name]]));

describe("a module's nodes", () => {
  it("follow the kit's scale and pivot, as do a light's range and the lengths of a volume", async () => {
    const module = await shrineOf({ scale: 2, cellSize: [8, 8, 8], pivot: [0, 1, 0] });
    expect(placesOf(module, "LootPoint")).toEqual([[2, -0.6, 3]]);
    expect(module.nodes.find(({ name }) => name === "Torch").light).toMatchObject({
      range: 14,
      intensity: 9,
    });
    const { material } = module.mesh.find((part) => part.material.name === "glass");
    expect(material.extensions.KHR_materials_volume).toMatchObject({
      thicknessFactor: 1,
      attenuationDistance: 4,
    });
  });

  it("follow each piece of a large module, and keep their parts and parents", async () => {
    const mesh = [
      { mesh: "shrine.glb", offset: [-2, 0, 0], without: ["Torch", "Door Leaf.001"] },
      { mesh: "shrine.glb", offset: [2, 0, 0], turns: 1, mirrored: true },
    ];
    const module = await shrineOf({ entry: { mesh } });
    expect(module.otherCells.map(({ offset }) => offset)).toEqual([[1, 0, 0]]);
    expect(placesOf(module, "LootPoint")).toEqual([
      [1, 0.2, 1.5],
      [5.5, 0.2, 1],
    ]);
    expect(placesOf(module, "Torch")).toEqual([[4, 1.9, -0.4]]);
    expect(ownersOf(module)).toEqual(["Bush", "Door Leaf.001", "Bush"].map((name) => [name, name]));
    const handles = module.nodes.filter(({ name }) => name === "Handle");
    expect(handles.map(({ parent }) => module.nodes[parent]?.name)).toEqual([undefined, "Door Leaf.001"]);
    expect(placesOf(module, "shrine.glb")).toEqual([
      [0, 0, 0],
      [4, 0, 0],
    ]);
    expect(module.extras.biome).toBe("crypt");
  });

  it("reach a kit that is learned from a level, with the module's data", async () => {
    const kit = await loadKit(memoryFiles(shrineFiles()), "kit");
    const { level } = await generate(kit, { size: [1, 1, 1] });
    const { nodes, extras, data } = kit.modules[0];
    expect(learnKit(level).modules[0]).toMatchObject({ nodes, extras, data });
  });
});

describe("a plain floor", () => {
  async function variantsWith(furnish) {
    const built = boxDocument();
    const floor = built.add("floor", [-2, 0, -2], [2, 0.2, 2]);
    const lights = built.document.createExtension(KHRLightsPunctual);
    const add = (name, at, box = [undefined, undefined]) => built.add(name, ...box, floor).setTranslation(at);
    const light = (type, at) =>
      add("lamp", at).setExtension("KHR_lights_punctual", lights.createLight().setType(type));
    furnish({ add, light });
    const files = memoryFiles({ "floor.glb": await toGlb(built) });
    return compileKit(await loadKit(files, "floor.glb", { mirror: true })).variants.length;
  }
  const DOWN = [-Math.SQRT1_2, 0, 0, Math.SQRT1_2];
  const post = [
    [-0.1, 0, -0.1],
    [0.1, 1, 0.1],
  ];

  it.each([
    ["nothing", 1, () => {}],
    ["a point light in the middle", 1, ({ light }) => light("point", [0, 2, 0])],
    ["a spot light that shines down", 1, ({ light }) => light("spot", [0, 2, 0]).setRotation(DOWN)],
    ["a spot light that shines sideways", 4, ({ light }) => light("spot", [0, 2, 0])],
    ["a light at one side", 4, ({ light }) => light("point", [1, 2, 0])],
    ["like lights at opposite sides", 2, ({ light }) => [1, -1].map((x) => light("point", [x, 2, 0]))],
    ["an empty in the middle, which faces one way", 4, ({ add }) => add("spawn", [0, 0, 0])],
    ["an empty off every axis", 8, ({ add }) => add("loot", [1, 0, 0.5])],
    ["posts at opposite sides", 2, ({ add }) => [1, -1].map((x) => add(`post ${x}`, [x, 0, 0], post))],
    [
      "a post in the middle that is hinged at one side",
      4,
      ({ add }) =>
        add(
          "leaf",
          [1, 0, 0],
          post.map(([x, y, z]) => [x - 1, y, z]),
        ),
    ],
  ])("with %s has %i variants", async (_, count, furnish) => {
    expect(await variantsWith(furnish)).toBe(count);
  });
});

describe("a model's own collision", () => {
  async function collisionOf(entry) {
    const built = boxDocument();
    built.add("floor", [-2, 0, -2], [2, 0.2, 2]);
    built.add("crate", [0, 0, 0], [1, 1, 1]);
    built.add("hull", [0, 0, 0], [1, 3, 1]);
    const source = await openKit(memoryFiles({ "all.glb": await toGlb(built) }), "all.glb");
    const [floor, crate, hull] = source.models;
    const models = [floor, { ...crate, collision: hull.mesh }];
    const document = { cellSize: [8, 8, 8], scale: 2, pivot: [0, 0, 0], modules: [{ name: "a", ...entry }] };
    return extent(fitModules({ ...source, models, document }).drafts[0].collision);
  }

  it.each([
    ["is the module's", { mesh: "crate" }, [0, 0, 0, 2, 6, 2]],
    ["moves with its piece", { mesh: { mesh: "crate", turns: 2, offset: [0, 1, 0] } }, [-2, 1, -2, 0, 7, 0]],
    ["is joined by the pieces that have none", { mesh: ["floor", "crate"] }, [-4, 0, -4, 4, 6, 4]],
    ["gives way to the kit file's", { mesh: "crate", collision: "floor" }, [-4, 0, -4, 4, 0.4, 4]],
  ])("%s", async (_, entry, wanted) => {
    expect(await collisionOf(entry)).toEqual(wanted);
  });
});
