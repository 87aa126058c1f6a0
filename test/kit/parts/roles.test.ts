import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { loadKit, loadScene, memoryFiles, withLevel } from "../../../src/index.ts";
import { buildKit, openKit } from "../../../src/io/kit/build.ts";
import { settleKit, writeKit } from "../../../src/io/kit/write.ts";
import { describeInventory } from "../../../src/kit/sorting/describe-inventory.ts";
import { matchesPattern, splitName } from "../../../src/kit/sorting/model-names.ts";
import { diskFiles } from "../../../src/node/index.ts";
import { box, CELL, kitOf, slab } from "../../io/kit/boxes.ts";
import { ALTERATIONS } from "./alter.ts";

const source = await openKit(diskFiles, fileURLToPath(new URL("../../../assets/keep", import.meta.url)));
const keep = buildKit(source);
const withDocument = (changes) => buildKit({ ...source, document: { ...source.document, ...changes } });
const without = (pattern) =>
  buildKit({ ...source, models: source.models.filter(({ name }) => !pattern.test(name)) });
const rolesOf = (kit) => kit.analysis.inventory.roles;
const countRoles = (kit, roles) =>
  roles.map((role) => Object.values(rolesOf(kit)).filter((own) => own === role).length);

describe("the keep", () => {
  test("has every model in its role, and needs nothing supplied", () => {
    expect(keep.cellSize).toEqual([4, 3, 4]);
    expect(keep.analysis.inventory).toMatchObject({ kind: "parts", supplied: [] });
    expect(rolesOf(keep)).toMatchObject({
      floor_stone: "floor",
      floor_tiles: "floor",
      wall: "wall",
      wall_buttress: "wall",
      wall_window: "window",
      wall_doorway: "doorway",
      door: "door",
      pillar: "post",
      stairs: "stairs",
      railing: "railing",
      ceiling: "ceiling",
      barrel: "prop",
      bookshelf: "prop",
      torch: "wall-prop",
      banner_red: "wall-prop",
      knight: "none",
    });
  });

  test("has composed modules whose names, which scenes save, depend on no model", () => {
    const names = (kit) => kit.modules.filter(({ prop }) => !prop).map(({ name }) => name);
    const rings = `oooo ooow oood ooww oowd oodw oodd owow owod owww owwd owdw owdd odod odww odwd oddw oddd
      wwwd wwdd wdwd wddd dddd`;
    expect(names(keep)).toEqual([
      "empty",
      ...rings.split(/\s+/).map((ring) => `floor-${ring}`),
      "stairs",
      "shaft",
    ]);
    expect(names(without(/floor_|stairs|doorway/))).toEqual(names(keep));
  });

  test.each([1, 2, 4])("keeps its roles when re-pivoted and rescaled (%i)", (seed) => {
    const kit = buildKit(ALTERATIONS["re-pivoted and rescaled"](source, seed));
    expect(rolesOf(kit)).toEqual(rolesOf(keep));
    expect(kit.cellSize[1] / kit.cellSize[0]).toBeCloseTo(0.75);
  });

  test("has its walls, doorways and stairs found by shape alone", () => {
    const roles = ["wall", "window", "doorway", "door", "post", "stairs"];
    expect(countRoles(buildKit(ALTERATIONS["with meaningless names"](source)), roles)).toEqual(
      countRoles(keep, roles),
    );
  });

  test("gets plain shapes for what is taken away, and says so", () => {
    const { supplied } = without(/floor_|stairs|doorway|pillar|railing/).analysis.inventory;
    expect(supplied.toSorted()).toEqual(["doorway", "floor", "posts", "railing", "stairs"]);
  });
});

describe("glTF's default metal", () => {
  const withMetal = (isChanged, changes) =>
    buildKit({
      ...source,
      document: { ...source.document, ...changes },
      models: source.models.map((model) => ({
        ...model,
        mesh: model.mesh.map((part) =>
          isChanged(model) ? { ...part, material: { ...part.material, metalness: 1, roughness: 1 } } : part,
        ),
      })),
    });
  const metalnessOfWall = (kit) =>
    (kit.parts?.walls[0].walls[0].module ?? kit.modules.find(({ name }) => name === "wall")).mesh[0].material
      .metalness;

  test("is made matt where a whole kit has it, and that is said", () => {
    const kit = withMetal(() => true);
    expect(metalnessOfWall(kit)).toBe(0);
    expect(describeInventory(kit).notes).toEqual([expect.stringContaining("made matt")]);
  });

  test("stays where it is the exception, and in a kit of modules", () => {
    expect(metalnessOfWall(withMetal(({ name }) => name === "wall"))).toBe(1);
    expect(metalnessOfWall(withMetal(() => true, { kind: "modules" }))).toBe(1);
  });
});

describe("the kit file", () => {
  test("changes a role in one line, by name or by pattern", () => {
    const roles = rolesOf(
      withDocument({ roles: { knight: "prop", "floor_*": "none", floor_wood: "floor" } }),
    );
    expect(roles).toMatchObject({
      knight: "prop",
      floor_stone: "none",
      floor_tiles: "none",
      floor_wood: "floor",
    });
  });

  test("says where a prop belongs", () => {
    const kit = withDocument({ props: { barrel: { place: "middle", theme: "cellar", weight: 3 } } });
    expect(kit.modules.find(({ name }) => name === "barrel")).toMatchObject({
      weight: 3,
      prop: { place: "middle", theme: "cellar" },
    });
  });

  test("leaves the ceilings off", () => {
    expect([keep, withDocument({ ceilings: false })].map(({ parts }) => parts.ceilings.length)).toEqual([
      1, 0,
    ]);
  });

  test.each([
    [{ roles: { barel: "none" } }, /no model called "barel".*"barrel"/],
    [{ roles: { barrel: "doorway" } }, /"barrel" cannot have its role/],
    [{ kind: "parts", roles: { "*": "none" } }, /needs a wall/],
    [{ kind: "modules", roles: { wall: "wall" } }, /not taken for a kit of parts/],
  ])("is refused for %j", (changes, message) => {
    expect(() => withDocument(changes)).toThrow(message);
  });

  test("that is written for a kit of parts gives the same kit", () => {
    const again = buildKit({ ...source, document: settleKit(source, keep) });
    for (const key of ["cellSize", "agent"]) expect(again[key]).toEqual(keep[key]);
    expect(rolesOf(again)).toEqual(rolesOf(keep));
  });
});

describe("what version 1 saved from a folder of parts", () => {
  const files = async (name, json) => {
    const models = await Promise.all(
      source.files.map(async (file) => [`keep/${basename(file)}`, await diskFiles.read(file)]),
    );
    return memoryFiles(new Map([...models, [name, JSON.stringify(json)]]));
  };
  const asModules = withDocument({ kind: "modules" });
  const shapeOf = ({ cellSize, modules }) => [cellSize, modules.map(({ name, sockets }) => [name, sockets])];

  test("a scene opens with each model as a module", async () => {
    const placements = [{ cell: [0, 0, 0], module: "wall", turns: 1, mirrored: false }];
    const json = { format: "levelwave-scene", version: 1, kit: "keep", size: [1, 1, 1], placements };
    const { kit, scene } = await loadScene(await files("level.json", json), "level.json");
    expect(scene.placements).toEqual(placements);
    expect(shapeOf(kit)).toEqual(shapeOf(asModules));
    // Its next level has rooms, and so is saved in version 2, where the kind would be guessed.
    const next = withLevel(scene, { kit, size: [1, 1, 1], placements: [{ ...placements[0], room: "hall" }] });
    expect(next.kitOptions).toEqual({ kind: "modules" });
  });

  test("so does a kit file, while one that is written now keeps its guesses", async () => {
    const open = async (json) => loadKit(await files("keep/kit.json", json), "keep");
    expect(shapeOf(await open({ format: "levelwave-kit", version: 1, meshes: "." }))).toEqual(
      shapeOf(asModules),
    );
    expect(rolesOf(await open(JSON.parse(writeKit(source))))).toEqual(rolesOf(keep));
  });
});

test("whole-cell modules with walls in them are no parts", async () => {
  const wall = box(CELL, [0, 3], [1.7, 2]);
  const kit = await kitOf({
    floor: [slab()],
    wall: [slab(), wall],
    corner: [slab(), wall, box([1.7, 2], [0, 3], CELL)],
  });
  expect(kit.parts).toBeUndefined();
});

test("names are split into words, and patterns take no other character as special", () => {
  expect(splitName("SM_wallDoor_02")).toEqual(["sm", "wall", "door"]);
  const matches = ["a*b*c", "*", "a.c", "ab*bc", "(a*"].map((pattern) => matchesPattern(pattern, "abc"));
  expect(matches).toEqual([true, true, false, false, false]);
});
