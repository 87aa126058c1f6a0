import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { OBJ } from "../fixtures/every-format.ts";
import { boxDocument, COMPRESSIONS, picture, tile, toGlb } from "../fixtures/gltf.ts";
import { extent, read } from "../fixtures/measure.ts";

const glb = await toGlb(tile());
const namesOf = ({ models }) => models.map(({ name }) => name);
const extentsOf = ({ models }) =>
  models.map(({ name, mesh }) => [name, ...(mesh.length ? extent(mesh) : [])]);
const folderOf = (...names) =>
  Object.fromEntries(names.map((name) => [`kit/${name}`, /obj$/.test(name) ? OBJ : glb]));
const FLOOR = [
  [-1, 0, -1],
  [1, 0.2, 1],
];
const WALL = [
  [0.8, 0, -1],
  [1, 2, 1],
];

describe("a file for each module", () => {
  it("names each after its file, up to the first dot", async () => {
    const files = folderOf(
      "Wall A.gltf.GLB",
      "__proto__.glb",
      "sub/門.glb",
      "._Wall.glb",
      ".old/a.glb",
      "notes.txt",
    );
    expect(namesOf(await read(files))).toEqual(["Wall A", "__proto__", "門"]);
  });

  it("keeps names apart that would collide", async () => {
    const files = folderOf("a/door.glb", "b/door.obj", "wall.001.glb", "wall.glb");
    expect(namesOf(await read(files))).toEqual(["a/door", "b/door", "wall.001", "wall"]);
  });

  it("reads one format of a pack that repeats itself", async () => {
    const result = await read(folderOf("GLB/a.glb", "GLB/b.glb", "OBJ/a.obj", "OBJ/b.obj"));
    expect(result.models.map(({ file }) => file)).toEqual(["kit/GLB/a.glb", "kit/GLB/b.glb"]);
    expect(result.warnings).toEqual([expect.stringContaining("Their .obj files are left out")]);
  });

  it("takes the best format of each model, where no format has them all", async () => {
    const files = folderOf(
      "GLTF format/a.gltf.glb",
      "OBJ format/A.obj",
      "OBJ format/b.obj",
      "glb (Unity)/a.glb",
      "c.glb",
      "c.obj",
    );
    expect((await read(files)).models.map(({ name, file }) => [name, file])).toEqual([
      ["a", "kit/GLTF format/a.gltf.glb"],
      ["b", "kit/OBJ format/b.obj"],
      ["c", "kit/c.glb"],
    ]);
  });

  it("names each unreadable file in a warning, and reads the next format or the rest", async () => {
    const broken = { "kit/a.glb": glb.slice(0, 99), "kit/b.glb": glb.slice(0, 99), "kit/d.fbx": "" };
    const { models, warnings } = await read({ ...broken, ...folderOf("a.obj", "c.glb") });
    expect(models.map(({ file }) => file)).toEqual(["kit/a.obj", "kit/c.glb"]);
    expect(warnings.slice(1)).toEqual([
      expect.stringMatching(/^kit\/a.glb: .* a.obj is read in its place.$/),
      expect.stringMatching(/^kit\/b.glb: .* The file is left out.$/),
      "kit/d.fbx: The file is empty. The file is left out.",
    ]);
    await expect(read(broken)).rejects.toThrow("kit/a.glb: ");
  });

  it("shares equal materials, and tells pictures of one name apart", async () => {
    const repainted = tile();
    repainted.paint(picture(0, 0, 255));
    const { models } = await read({ ...folderOf("a.glb", "b.glb"), "kit/c.glb": await toGlb(repainted) });
    const [a, b, c] = models.map(({ mesh }) => mesh[0].material);
    expect(a).toBe(b);
    expect(c.texture.bytes).toEqual(picture(0, 0, 255));
  });

  it("warns of a file without triangles", async () => {
    expect(await read({ "kit/air.glb": await toGlb(boxDocument()) })).toMatchObject({
      models: [{ name: "air", mesh: [] }],
      warnings: [expect.stringContaining("kit/air.glb: There are no triangles")],
    });
  });

  it("reads a zip, or one file in it", async () => {
    const files = { "Kit.ZIP": zipSync(folderOf("a.glb", "b.glb")) };
    expect(await read(files, "Kit.ZIP")).toMatchObject({
      models: [{ name: "a" }, { name: "b" }],
      files: ["Kit.ZIP"],
    });
    expect(namesOf(await read(files, "Kit.ZIP/b.glb"))).toEqual(["b"]);
  });

  it.each([
    ["kit", "kit: There is no module's mesh here"],
    ["kit/gone.glb", "kit/gone.glb: No such file."],
    ["kit/a.blend", "kit/a.blend: This is not a mesh file"],
  ])(
    "explains %s",
    async (path, message) => await expect(read(folderOf("a.blend"), path)).rejects.toThrow(message),
  );
});

describe("one file of many modules", () => {
  const readOne = async (built, options?, compression?) =>
    read({ "kit/all.glb": await toGlb(built, compression) }, "kit", options);

  it("gives a model for each node, under wrappers, without their layout", async () => {
    const built = boxDocument();
    const inner = built.add("RootNode", null, null, built.add("Export").setScale([2, 2, 2]));
    built
      .add("Wall A.001", ...WALL, inner)
      .setTranslation([5, 1, 0])
      .setRotation([0, 1, 0, 0]);
    const room = built.add("room", null, null, inner).setTranslation([10, 0, 0]);
    built.add("floor", ...FLOOR, room);
    built.add("wall-col", ...WALL, room).setTranslation([-1.8, 0, 0]);
    built.add("air", null, null, inner);
    built.add("Camera", null, null, inner).setCamera(built.document.createCamera());
    const result = await readOne(built);
    expect(extentsOf(result)).toEqual([
      ["Wall A.001", 1.6, 0, -2, 2, 4, 2],
      ["room", -2, 0, -2, 2, 4, 2],
      ["air"],
    ]);
    expect(result.models[1].mesh.map(({ name }) => name)).toEqual(["floor", "wall-col"]);
  });

  it("looks into groups that only hold modules side by side, and numbers repeated names", async () => {
    const built = boxDocument();
    for (const shelf of [built.add("Floors"), built.add("More floors")])
      for (const x of [0, 3]) built.add(`floor${x}`, ...FLOOR, shelf).setTranslation([x, 0, 0]);
    expect(namesOf(await readOne(built))).toEqual(["floor0", "floor3", "floor0 (2)", "floor3 (2)"]);
  });

  it("reads it whole, or a lone node by its own name, when asked", async () => {
    const built = tile();
    expect(namesOf(await readOne(built))).toEqual(["all"]);
    expect(namesOf(await readOne(built, { split: "nodes" }))).toEqual(["Tile"]);
    built.add("far", ...FLOOR).setTranslation([5, 0, 0]);
    expect(extentsOf(await readOne(built, { split: "whole" }))).toEqual([["all", -1, 0, -1, 6, 1, 1]]);
  });

  const ROW = [
    ["a", FLOOR],
    ["wall", WALL],
    ["b", FLOOR],
    ["c", FLOOR],
  ];
  const gathered = ROW.map(([name, box]) => [name, ...box.flat()]);

  it.each(Object.keys(COMPRESSIONS))(
    "keeps a wall at its cell's edge after %s compression",
    async (compression) => {
      const built = boxDocument();
      for (const [at, [name, box]] of ROW.entries()) built.add(name, ...box).setTranslation([3 * at, 0, 7]);
      expect(extentsOf(await readOne(built, {}, compression))).toEqual(gathered);
    },
  );

  it("moves the objects of an OBJ file to the origin, though their layout is in the vertices", async () => {
    const objects = ROW.map(([name, [[x, y, z], [X, Y, Z]]], at) => {
      const [left, right] = [x + 3 * at, X + 3 * at];
      return `o ${name}\nv ${left} ${y} ${z}\nv ${right} ${y} ${z}\nv ${right} ${Y} ${Z}\nf -3 -2 -1\n`;
    });
    expect(extentsOf(await read({ "kit/all.obj": objects.join("") }))).toEqual(gathered);
  });

  it("takes the groups of an OBJ file for the parts of one module", async () => {
    const { models } = await read({ "kit/a.obj": `${OBJ.replace("o Floor", "g top")}g under\nf 3 2 1` });
    expect(models.map(({ name, mesh }) => [name, ...mesh.map((part) => part.name)])).toEqual([
      ["a", "top", "under"],
    ]);
  });
});
