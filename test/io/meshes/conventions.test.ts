import { describe, expect, it } from "vitest";
import { loadKit, loadScene, memoryFiles } from "../../../src/index.ts";
import { readName } from "../../../src/io/meshes/conventions/names.ts";
import { boxDocument, toGlb } from "../fixtures/gltf.ts";
import { extent, read } from "../fixtures/measure.ts";
import { box, CELL, kitFiles, kitOf, moduleOf, slab } from "../kit/boxes.ts";

const FLOOR = [
  [-2, 0, -2],
  [2, 0.2, 2],
];
const HOUSE = [
  [-2, 0, -2],
  [2, 3, 2],
];
const POST = [
  [0, 0, 0],
  [1, 5, 1],
];
const [floor, house, post] = [FLOOR, HOUSE, POST].map((corners) => corners.flat());

/** A .glb of nodes, each as [name, box, x, ...children]. */
function glbOf(...nodes) {
  const built = boxDocument();
  const add = ([name, corners, x = 0, ...children], parent?) => {
    const node = built.add(name, corners?.[0], corners?.[1], parent).setTranslation([x, 0, 0]);
    for (const child of children) add(child, node);
  };
  for (const node of nodes) add(node);
  return toGlb(built);
}
const readNodes = async (...nodes) => read({ "kit/all.glb": await glbOf(...nodes) });
const readFiles = async (files) =>
  read(
    Object.fromEntries(
      await Promise.all(
        Object.entries(files).map(async ([name, node]) => [`kit/${name}`, await glbOf(node)]),
      ),
    ),
  );
/** By name, the extent of each model's mesh and then of its collision. */
const shapes = ({ models }) =>
  Object.fromEntries(
    models.map(({ name, mesh, collision }) => [
      name,
      collision ? [extent(mesh), extent(collision)] : [extent(mesh)],
    ]),
  );
const namesOf = (models) => models.map(({ name }) => name);

it.each(["wall_col", "column", "protocol", "Explod1", "UCX", "melody_2"])(
  "reads no convention into %s",
  (name) => {
    expect(readName(name)).toEqual({ plain: name });
  },
);

describe("collision meshes", () => {
  const HULLS = [
    "UCX_house",
    "UBX_house_01",
    "USP_House_00.001",
    "ucp_house.002",
    "house-colonly",
    "house-convcolonly.001",
    "house-col",
  ];

  it.each(HULLS)("%s is the collision of its neighbour in a file of many", async (name) => {
    const result = await readNodes([name, POST, 6], ["grass", FLOOR], ["house", HOUSE, 6]);
    expect([shapes(result), result.warnings]).toEqual([{ grass: [floor], house: [house, post] }, []]);
  });

  it.each(HULLS)("%s is the collision of the only model of its file", async (name) => {
    expect(shapes(await readNodes(["house", HOUSE], [name, POST]))).toEqual({ all: [house, post] });
  });

  it.each(HULLS)("%s.glb is the collision of house.glb", async (name) => {
    const result = await readFiles({
      "grass.glb": ["Cube", FLOOR],
      "house.glb": ["Cube", HOUSE],
      [`${name}.glb`]: ["Cube", POST],
    });
    expect(shapes(result)).toEqual({ grass: [floor], house: [house, post] });
  });

  it("go to the namesake that they stand in, and to a numbered name before a shorter one", async () => {
    const result = await readNodes(
      ["wall", FLOOR],
      ["wall.001", FLOOR, 6],
      ["wall_01", FLOOR, 12],
      ["Collision", null, 0, ["UCX_wall.001", POST, 0], ["UCX_wall_01", HOUSE, 12]],
    );
    expect(shapes(result)).toEqual({ wall: [floor, post], "wall.001": [floor], wall_01: [floor, house] });
  });

  it("are placed by name if they stand elsewhere, by place if no name fits, and else are left out", async () => {
    const result = await readNodes(
      ["a", FLOOR],
      ["b", FLOOR, 6],
      ["UCX_a", POST, 30],
      ["Cube-colonly", HOUSE, 6],
      ["UCX_c", POST, 50],
    );
    expect(shapes(result)).toEqual({ a: [floor, post], b: [floor, house] });
    expect(result.warnings).toEqual([expect.stringContaining('"UCX_c" is left out')]);
  });

  it("are drawn too if they end in -col and stand in for nothing", async () => {
    const both = { grass: [floor], house: [house, house] };
    expect(shapes(await readNodes(["grass", FLOOR], ["house-col", HOUSE, 6]))).toEqual(both);
    expect(shapes(await readFiles({ "grass.glb": ["a", FLOOR], "house-col.glb": ["a", HOUSE] }))).toEqual(
      both,
    );
  });

  it("may be groups of an OBJ file's object", async () => {
    const triangle = (name, y) => `g ${name}\nv 0 0 0\nv 1 0 0\nv 0 ${y} 1\nf -3 -2 -1\n`;
    const result = await read({ "kit/a.obj": `o ramp\n${triangle("top", 1)}${triangle("UCX_ramp", 2)}` });
    expect(shapes(result)).toEqual({
      a: [
        [0, 0, 0, 1, 1, 1],
        [0, 0, 0, 1, 2, 1],
      ],
    });
  });

  it.each([
    undefined,
    { modules: [{ name: "floor" }, { name: "hut" }] },
    { meshes: ["floor.obj", "hut.obj", "UCX_hut.obj"] },
  ])("become a module's collision, with the kit file %j", async (document) => {
    const kit = await kitOf({ floor: [slab()], hut: [slab()], UCX_hut: [box(CELL, [0, 3], CELL)] }, document);
    expect(namesOf(kit.modules)).toEqual(["floor", "hut"]);
    expect([extent(moduleOf(kit, "hut").collision), moduleOf(kit, "floor").collision]).toEqual([
      house,
      undefined,
    ]);
  });
});

describe("levels of detail", () => {
  it.each([
    [
      [
        ["a_LOD0", FLOOR],
        ["a_LOD1", POST],
        ["b_lod2.001", POST, 6],
        ["b_lod1", HOUSE, 6],
      ],
    ],
    [
      [
        ["a", FLOOR, 0, ["a.LOD1", POST]],
        ["b", HOUSE, 6],
        ["bLOD1", POST, 12],
      ],
    ],
    [
      [
        ["a", null, 0, ["LOD0", FLOOR], ["LOD1", POST]],
        ["b", null, 6, ["LOD_2", POST], ["LOD_1", HOUSE]],
      ],
    ],
    [
      [
        ["a_LOD0", FLOOR],
        ["b_LOD0", HOUSE, 6],
        ["Far", null, 0, ["a_LOD1", POST], ["b_LOD1", POST, 6]],
      ],
    ],
  ])("leave only the finest node %#", async (nodes) => {
    const result = await readNodes(...nodes);
    expect(shapes(result)).toEqual({ a: [floor], b: [house] });
    expect(result.warnings).toEqual(["kit/all.glb: Coarser levels of detail are left out."]);
  });

  it("leave only the finest file, which keeps its collision", async () => {
    const [fine, coarse] = [
      ["x", FLOOR],
      ["x", POST],
    ];
    const files = {
      "a_LOD0.glb": fine,
      "LOD1/a_LOD1.glb": coarse,
      "UCX_a_LOD0_00.glb": coarse,
      "b.glb": fine,
      "b.lod1.glb": coarse,
    };
    expect(shapes(await readFiles(files))).toEqual({ a: [floor, post], b: [floor] });
  });
});

describe("an empty parent", () => {
  const namesIn = async (...nodes) => namesOf((await readNodes(...nodes)).models);

  it("is a collection if its tiles stand apart, and then so are its siblings", async () => {
    expect(
      await namesIn(
        ["Ground", null, 0, ["a", FLOOR], ["b", FLOOR, 4.2]],
        ["Touching", null, 0, ["c", FLOOR, 12], ["d", HOUSE, 16]],
        ["Lonely", null, 0, ["e", POST, 24]],
        ["room", null, 30, ["floor", FLOOR], ["post", POST]],
      ),
    ).toEqual(["a", "b", "c", "d", "e", "room"]);
  });

  it("is a collection if its tiles all lie at one origin", async () => {
    expect(await namesIn(["Ground", null, 0, ["a", FLOOR], ["b", HOUSE]], ["c", FLOOR])).toEqual([
      "a",
      "b",
      "c",
    ]);
  });

  it("is a module if it holds the touching halves of a long one, or walls that face each other", async () => {
    const wall = [
      [-0.1, 0, -2],
      [0.1, 3, 2],
    ];
    expect(
      await namesIn(
        ["hall", null, 0, ["a", FLOOR], ["b", FLOOR, 4]],
        ["lane", null, 12, ["l", wall, -1.9], ["r", wall, 1.9]],
      ),
    ).toEqual(["hall", "lane"]);
  });
});

it("takes an empty inside a file's only model for a marker, and one at its origin for air", async () => {
  const { models } = await readNodes(["room", FLOOR], ["spawn", null, 1]);
  expect([namesOf(models), namesOf(models[0].nodes)]).toEqual([["all"], ["room", "spawn"]]);
  expect(namesOf((await readNodes(["room", FLOOR], ["air", null])).models)).toEqual(["room", "air"]);
});

it("moves files that were exported from their places in one scene back to the origin", async () => {
  const files = {
    "a.glb": ["a", FLOOR, 10],
    "b.glb": ["b", POST, 20],
    "UCX_b.glb": ["x", HOUSE, 20],
    "c.glb": ["c", FLOOR, 30],
  };
  expect(shapes(await readFiles(files))).toEqual({ a: [floor], b: [post, house], c: [floor] });
});

describe("what was saved under a conventional name still opens", () => {
  const MODELS = {
    "floor-col": [slab()],
    hut_LOD0: [slab()],
    hut_LOD1: [slab()],
    UCX_hut: [box(CELL, [0, 3], CELL)],
  };

  it("as a kit file's modules", async () => {
    const names = Object.keys(MODELS);
    const kit = await kitOf(MODELS, {
      meshes: ".",
      layout: "flat",
      modules: names.map((name) => ({ name })),
    });
    expect(namesOf(kit.modules.filter(({ mesh }) => mesh.length > 0))).toEqual(names);
  });

  it.each(["UCX_hut", "UCX_hut.obj"])("as the collision %s of another module", async (collision) => {
    const kit = await kitOf(MODELS, { meshes: ".", modules: [{ name: "floor", collision }] });
    expect([namesOf(kit.modules), extent(kit.modules[0].collision)]).toEqual([["floor", "hut"], house]);
  });

  it("as a scene's placements", async () => {
    const placements = ["floor-col", "hut_LOD1"].map((module, x) => ({
      cell: [x, 0, 0],
      module,
      turns: 0,
      mirrored: false,
    }));
    const scene = { format: "levelwave-scene", version: 1, kit: "kit", size: [2, 1, 1], placements };
    const { kit } = await loadScene(
      memoryFiles(kitFiles(MODELS).set("a.json", JSON.stringify(scene))),
      "a.json",
    );
    expect(namesOf(kit.modules)).toEqual(["floor-col", "hut", "hut_LOD1"]);
  });
});

describe("Z-up", () => {
  const TILES = {
    grass: [slab()],
    road: [slab(), box(CELL, [0.2, 0.3], [-1, 1])],
    hut: [slab(), box([-1, 1], [0.2, 3], [0, 1])],
  };
  const onItsBack = ([x, y, z]) => [x, -z, y];
  const meshesOf = (kit) => kit.modules.map(({ mesh }) => mesh.map((part) => extent([part])));

  it.each([
    ["centred", onItsBack],
    ["pivoted at a corner", ([x, y, z]) => onItsBack([x + 2, y, z - 2])],
  ])("is guessed for tiles that are %s, with a note", async (_, move) => {
    const kit = await kitOf(TILES, undefined, move);
    expect(meshesOf(kit)).toEqual(meshesOf(await kitOf(TILES)));
    expect(kit).toMatchObject({
      analysis: { up: "z" },
      warnings: [expect.stringContaining("seem to have Z up")],
    });
  });

  it("is guessed before one file is split, and across the files that a kit file names", async () => {
    const lying = (height) => [
      [-2, -2, 0],
      [2, 2, height],
    ];
    const one = await loadKit(
      memoryFiles({ "a.glb": await glbOf(["a", lying(0.2)], ["b", lying(3), 6]) }),
      "a.glb",
    );
    expect(meshesOf(one)).toEqual([[floor], [house]]);
    const modules = Object.keys(TILES).map((name) => ({ name, mesh: `${name}.obj` }));
    expect((await kitOf(TILES, { modules }, onItsBack)).analysis.up).toBe("z");
  });

  it("is not guessed for walls and a floor that are pivoted at a corner", async () => {
    const wall = (thickness) => [box([0, 4], [0, 4], [0, thickness])];
    const kit = await kitOf({
      a: wall(0.2),
      b: wall(0.3),
      c: wall(0.5),
      floor: [box([0, 4], [0, 0.2], [0, 4])],
    });
    expect([kit.analysis.up, kit.warnings]).toEqual(["y", []]);
  });

  it("follows the kit file, and only warns if that states a pivot", async () => {
    expect(await kitOf(TILES, { up: "y" }, onItsBack)).toMatchObject({ analysis: { up: "y" }, warnings: [] });
    expect(meshesOf(await kitOf({ grass: [slab()] }, { up: "z" }, onItsBack))).toEqual([[floor]]);
    const pivoted = await kitOf(TILES, { pivot: [0, 0, 0] }, onItsBack);
    expect(pivoted).toMatchObject({
      analysis: { up: "y" },
      warnings: [expect.stringContaining("were not turned")],
    });
  });
});
