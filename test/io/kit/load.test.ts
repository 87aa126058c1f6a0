import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { check, InputError } from "../../../src/index.ts";
import { memoryFiles } from "../../../src/io/files/memory-files.ts";
import { buildKit, openKit } from "../../../src/io/kit/build.ts";
import { loadKit } from "../../../src/io/kit/load.ts";
import { boundsOf } from "../../../src/kit/geometry/bounds.ts";
import { compileKit } from "../../../src/tools/index.ts";
import { box, CELL, fit, kitFiles, kitOf, moduleOf, objOf, ROOMS, slab } from "./boxes.ts";

const variantCounts = (kit) => {
  const { variants } = compileKit(kit);
  return kit.modules.map((module) => [module.name, variants.filter((each) => each.module === module).length]);
};

describe("loadKit", () => {
  it("makes a module of each file in a folder, and tells what it read", async () => {
    const kit = await kitOf(ROOMS);
    expect(variantCounts(kit)).toEqual([
      ["corner", 4],
      ["floor", 1],
      ["wall", 4],
    ]);
    expect(kit.files).toEqual(["kit/colours.mtl", "kit/corner.obj", "kit/floor.obj", "kit/wall.obj"]);
    expect(structuredClone(kit)).toEqual(kit);
  });

  it("reads a zip with a kit.json in it", async () => {
    const files = kitFiles(ROOMS, { meshes: ".", modules: [{ name: "wall", weight: 7 }] });
    const zip = zipSync(
      Object.fromEntries([...files].map(([path, text]) => [path, new TextEncoder().encode(text)])),
    );
    const kit = await loadKit(memoryFiles({ "rooms.zip": zip }), "rooms.zip");
    expect(moduleOf(kit, "wall").weight).toBe(7);
    expect(kit.modules).toHaveLength(3);
    expect(kit.files).toEqual(["rooms.zip"]);
  });

  it("reads a file whose modules were exported where they were laid out", async () => {
    const objects = Object.entries(ROOMS).map(([name, boxes], at) =>
      objOf(boxes, ([x, y, z]) => [x + 5.3 * at + 7, y, z + 11])
        .replace(/^g .*$/gm, "")
        .replace("\n", `\no ${name}\n`),
    );
    const files = new Map([...kitFiles({}), ["kit/all.obj", objects.join("")]]);
    const kit = await loadKit(memoryFiles(files), "kit/all.obj");
    expect(kit.cellSize).toEqual([4, 4, 4]);
    expect(kit.modules.map(({ sockets }) => sockets)).toEqual(
      (await kitOf(ROOMS, { modules: Object.keys(ROOMS).map((name) => ({ name })) })).modules.map(
        ({ sockets }) => sockets,
      ),
    );
  });

  it("lets a label win over the mesh, face by face", async () => {
    const kit = await kitOf(ROOMS, {
      meshes: ".",
      modules: [{ name: "floor", sockets: { "+x": "door" } }],
      sockets: { door: {} },
    });
    expect(fit(kit, "floor+x", "floor-x")).toBe(false);
    expect(fit(kit, "floor+x", "floor+x")).toBe(true);
    expect(fit(kit, "floor-x", "wall-x")).toBe(true);
    expect(variantCounts(kit)[0]).toEqual(["floor", 4]);
  });

  it("turns and mirrors declared sockets", async () => {
    const kit = await kitOf(ROOMS, {
      modules: [
        {
          name: "floor",
          mirror: true,
          sockets: { "+x": "left", "-x": "right", "+y": "shaft@1", "-y": "shaft" },
        },
      ],
      sockets: { left: { mirror: "right" }, shaft: { turns: 4 } },
    });
    expect([fit(kit, "floor+x", "floor-x"), fit(kit, "floor+x", "floor+x")]).toEqual([true, false]);
    const { rules, variantOf, variants } = compileKit(kit);
    const at = (turns, mirrored = false) => variantOf("floor", { turns, mirrored });
    expect([0, 1, 2, 3].map((turns) => rules.allows(at(0), 2, at(turns)))).toEqual([
      false,
      true,
      false,
      false,
    ]);
    expect(variants[at(0, true)].sockets.slice(0, 3)).toEqual(["left", "right", "shaft@3"]);
  });

  it("puts a module together from parts, with a collision mesh", async () => {
    const parts = {
      floor: [slab()],
      panel: [box(CELL, [0.2, 3], [-0.15, 0.15])],
      hull: [box(CELL, [0, 3], CELL)],
    };
    const kit = await kitOf(
      { ...parts, wall: ROOMS.wall },
      {
        meshes: ".",
        modules: [
          {
            name: "built",
            mesh: ["floor", { mesh: "panel.obj", turns: 1, offset: [1.85, 0, 0] }],
            collision: "hull",
          },
          { name: "panel", skip: true },
        ],
      },
    );
    expect(kit.modules.map(({ name }) => name)).toEqual(["built", "floor", "wall"]);
    expect(moduleOf(kit, "built").sockets).toEqual(moduleOf(kit, "wall").sockets);
    expect(boundsOf(moduleOf(kit, "built").collision)).toEqual({ min: [-2, 0, -2], max: [2, 3, 2] });
  });

  it("lets the collision mesh decide what can be walked", async () => {
    const reachesGoal = async (collision) => {
      const modules = [
        { name: "start", mesh: "floor", tags: ["spawn"] },
        { name: "goal", mesh: "floor", tags: ["objective"] },
        { name: "curtain", mesh: "wall", collision },
      ];
      const placements = ["start", "curtain", "goal"].map((module, x) => ({
        cell: [x, 0, 0],
        module,
        turns: 0,
        mirrored: false,
      }));
      const { report } = await check(await kitOf(ROOMS, { modules }), { size: [3, 1, 1], placements });
      return report.paths[0].complete;
    };
    expect([await reachesGoal(undefined), await reachesGoal("floor")]).toEqual([false, true]);
  });

  it("keeps excluded pairs apart and resolves borders by face", async () => {
    const kit = await kitOf(ROOMS, {
      meshes: ".",
      exclude: [["floor", "floor"]],
      borders: { sides: { module: "wall", face: "+x" } },
    });
    const { rules, variantOf } = compileKit(kit);
    const floor = variantOf("floor", { turns: 0, mirrored: false });
    expect(rules.allows(floor, 0, floor)).toBe(false);
    expect(kit.borders).toEqual({ sides: [moduleOf(kit, "wall").sockets["+x"]] });
  });

  it("keeps names as they are spelled", async () => {
    const names = ["__proto__", "é 壁", "constructor"];
    const document = `{ "meshes": ".", "modules": [{ "name": "__proto__", "weight": "2", "sockets": { "+x": "__proto__" } },], "sockets": { "__proto__": {} } } // done`;
    const kit = await kitOf(Object.fromEntries(names.map((name) => [name, ROOMS.floor])), document);
    expect(kit.modules.map(({ name }) => name).sort()).toEqual(names.sort());
    expect(moduleOf(kit, "__proto__").weight).toBe(2);
    expect(fit(kit, "__proto__+x", "__proto__+x")).toBe(true);
  });

  it("builds again from a changed document without reading anything", async () => {
    const source = await openKit(memoryFiles(kitFiles(ROOMS)), "kit");
    const kit = buildKit({
      ...source,
      document: { ...source.document, modules: [{ name: "wall", category: "walls" }] },
    });
    expect(moduleOf(kit, "wall").category).toBe("walls");
  });

  it.each([
    [
      { modules: [{ name: "ramp", mesh: "ramp.obj" }] },
      /^kit\/kit.json:1:\d+ module "ramp": the mesh "kit\/ramp.obj" does not exist/,
    ],
    [{ meshes: ".", modules: [{ name: "wal" }] }, /no mesh called "wal" in .*Did you mean "wall"\?/],
    [
      { modules: [{ name: "wall", sockets: { "+x": "slop" } }], sockets: { slope: {} } },
      /^kit\/kit.json:1:\d+ module "wall": socket "slop" is not defined. Did you mean "slope"\?$/,
    ],
    [{ modules: [{ name: "wall" }, { name: "wall" }] }, /"wall" is listed twice/],
    [{ meshes: ".", exclude: [["wall", "flor"]] }, /"flor" is not in the kit. Did you mean "floor"/],
    [{ meshes: ".", borders: { sky: { module: "air", face: "+y" } } }, /module "air" is not in the kit/],
    [{ meshes: "https://example.invalid/kit.glb" }, /is a URL/],
    [{ cellsize: [1, 1, 1] }, /Did you mean "cellSize"/],
    [{ modules: [] }, /has no modules/],
    [{ format: "levelwave-kit", version: 3 }, /version 3/],
    [
      { modules: [0, 1, 2].map((at) => ({ name: `hall ${at}`, empty: true, cells: [16, 16, 16] })) },
      /49,152 variants/,
    ],
  ])("refuses %j", async (document, message) => {
    const error = await kitOf(ROOMS, document).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });
});

describe("a socket table", () => {
  const table = {
    Modules: ["A", "B"],
    A: { Name: "floor", Sockets: ["S1", "S1", "S1", "S1", "S0", "S0"] },
    B: { Name: "wall", Sockets: ["S1", "S2", "S3", "S4", "S0", "S0"] },
    Sockets: ["S0", "S1", "S2", "S3", "S4"],
    ...{ S0: ["S0"], S1: ["S1"], S2: ["S4"], S3: ["S3", "S1"], S4: ["S2"] },
  };
  const load = (content, options = {}) =>
    loadKit(
      memoryFiles([...kitFiles(ROOMS), ["kit/modules.json", JSON.stringify(content, null, 1)]]),
      "kit/modules.json",
      options,
    );

  it("lists left, back, right, front, top and bottom", async () => {
    const kit = await load(table);
    expect(kit.modules.map(({ name }) => name)).toEqual(["floor", "wall"]);
    expect(kit.modules[1].sockets).toEqual({
      "-x": "S1",
      "+z": "S2",
      "+x": "S3",
      "-z": "S4",
      "+y": "S0",
      "-y": "S0",
    });
  });

  it("lets a pair listed one way fit with a warning, unless both directions are asked for", async () => {
    const kit = await load(table);
    expect(fit(kit, "floor-x", "wall+x")).toBe(true);
    expect(kit.warnings).toEqual([expect.stringContaining("S3 → S1")]);
    expect(fit(await load(table, { oneWay: "drop" }), "floor-x", "wall+x")).toBe(false);
  });

  it("points at the line of a fault", async () => {
    await expect(load({ ...table, A: { ...table.A, Name: "lost" } })).rejects.toThrow(
      /modules.json:7:3 .*no mesh called "lost"/,
    );
    await expect(load({ ...table, S1: ["S9"] })).rejects.toThrow(/modules.json:\d+:3 .*"S9" is not defined/);
    await expect(load({ ...table, Modules: ["A", "C"] })).rejects.toThrow(/modules.json:4:3 "C" is listed/);
  });
});
