import { fileURLToPath } from "node:url";
import { NodeIO } from "@gltf-transform/core";
import { Ray, Raycaster, Vector3 } from "three";
import { describe, expect, test } from "vitest";
import {
  check,
  exportGlb,
  generate,
  naturalScene,
  readScene,
  regenerate,
  withLevel,
  writeScene,
} from "../../../src/index.ts";
import { buildKit, openKit } from "../../../src/io/kit/build.ts";
import { assembleParts } from "../../../src/level/parts/assemble.ts";
import { listShown } from "../../../src/level/shown.ts";
import { diskFiles } from "../../../src/node/index.ts";
import { LevelObject } from "../../../src/three/index.ts";
import { box, CELL, kitOf, slab } from "../../io/kit/boxes.ts";
import { findGaps, findMisplacedProps, structureOf } from "./inspect.ts";

const source = await openKit(diskFiles, fileURLToPath(new URL("../../../assets/keep", import.meta.url)));
const keep = buildKit(source);
const SMALL = { requirements: [{ type: "dungeon", rooms: 5, sideRooms: 1, storeys: 2 }], seed: 3 };
const dungeon = await generate(keep, SMALL);
const { level } = dungeon;
const propsOf = ({ placements }) => placements.filter(({ pass }) => pass);
const countShown = (shown, name) => listShown(shown).filter(({ module }) => module.name === name).length;

describe("a dungeon of two storeys from the keep", () => {
  test("is verified, has no gap, and has no prop that floats or overlaps", () => {
    expect(dungeon.status).toBe("done");
    expect(countShown(level, "stairs")).toBeGreaterThan(0);
    expect(propsOf(level).length).toBeGreaterThan(30);
    expect(findGaps(dungeon, 800)).toEqual([]);
    expect(findMisplacedProps(level)).toEqual([]);
  });

  test("shows gaps if its posts and half of its walls are gone, so that the test above can fail", () => {
    const emptied = (part) => ({ ...part, module: { ...part.module, mesh: [] } });
    const walls = keep.parts.walls.map((family) => ({
      ...family,
      walls: family.walls.with(1, emptied(family.walls[1])),
    }));
    const kit = { ...keep, parts: { ...keep.parts, walls } };
    expect(findGaps({ ...dungeon, level: { ...level, kit } }, 800).length).toBeGreaterThan(0);
  });

  test("has each wall once, and one look and one theme in each room", () => {
    const places = listShown(level)
      .filter(({ module }) => module.name.startsWith("wall"))
      .map(
        ({ placement: { cell, offset } }) => `${cell.map((at, axis) => Math.round(at * 4 + offset[axis]))}`,
      );
    expect(new Set(places).size).toBe(places.length);
    const themeOf = new Map(
      keep.modules.map(({ name, prop }) => [
        name,
        prop && ["wall", "middle"].includes(prop.place) && prop.theme,
      ]),
    );
    for (const { id, cells } of dungeon.report.rooms) {
      const inside = level.placements.filter(({ cell }) => cells.some((own) => `${own}` === `${cell}`));
      expect(new Set(inside.flatMap(({ look }) => look?.floor ?? [])).size, id).toBe(1);
      expect(new Set(inside.map(({ module }) => themeOf.get(module)).filter(Boolean)).size, id).toBeLessThan(
        2,
      );
    }
  });

  test("is saved and opened as it was", async () => {
    const text = writeScene({ kit: "keep", ...withLevel(SMALL, level) });
    const scene = readScene(new TextEncoder().encode(text), "level.json");
    expect(JSON.parse(text)).toMatchObject({ version: 2, kitOptions: { kind: "parts" } });
    expect(scene.placements).toEqual(level.placements);
    expect((await check(keep, scene)).report.ok).toBe(true);
  });

  test("is exported with its parts instanced, and its doors as nodes that open", async () => {
    const nodes = (await new NodeIO().readBinary(await exportGlb(level))).getRoot().listNodes();
    const walls = nodes.filter((node) => node.getName() === "wall");
    expect(walls.length).toBe(countShown(level, "wall"));
    expect(new Set(walls.map((node) => node.getMesh())).size).toBe(1);
    const doors = nodes.filter((node) => node.getExtras().door);
    expect(doors.length).toBeGreaterThan(0);
    expect(doors.every((node) => node.getMesh())).toBe(true);
  });

  test("tells which placement a part belongs to", () => {
    const floor = level.placements.find(({ cell, markers }) => cell[1] === 0 && markers);
    const object = new LevelObject(level);
    object.updateMatrixWorld(true);
    const above = new Vector3(4 * floor.cell[0] + 2.1, 1, 4 * floor.cell[2] + 2.1);
    const [hit] = new Raycaster(above, new Vector3(0, -1, 0)).intersectObject(object);
    expect(object.placementAt(hit)).toBe(floor);
    object.dispose();
  });

  test("keeps its looks and props outside an area that is made again", async () => {
    const { cells } = dungeon.report.rooms.find(({ id }) => id === "entrance");
    const again = await regenerate(keep, { ...withLevel(SMALL, level), seed: 4 }, cells);
    const outside = ({ placements }) =>
      placements.filter(({ cell }) => !cells.some((own) => `${own}` === `${cell}`));
    expect(new Set(outside(again.level))).toEqual(new Set(outside(level)));
    expect(findMisplacedProps(again.level)).toEqual([]);
  });
});

test("density sets how many props there are", async () => {
  const roomGraph = { rooms: [{ id: "hall", size: [4, 3], theme: "storage" }], links: [] };
  const counts = [];
  for (const density of [0, 0.4, 2])
    counts.push(propsOf((await generate(keep, { roomGraph, furnishing: { density } })).level).length);
  expect(counts[0]).toBe(0);
  expect(counts[1]).toBeGreaterThan(0);
  expect(counts[2]).toBeGreaterThan(1.5 * counts[1]);
});

test("a floor beside a stairwell gets a railing, and the well no floor", () => {
  const at = (x, y, z, module, turns = 0) => ({ cell: [x, y, z], module, turns, mirrored: false });
  const placements = [
    at(0, 0, 0, "floor-owww"),
    at(0, 0, 1, "stairs"),
    at(0, 1, 2, "floor-ooww", 1),
    at(1, 1, 2, "floor-ooww", 2),
    at(1, 1, 1, "floor-owww"),
  ];
  const { edges, parts } = assembleParts({ kit: keep, size: [2, 2, 3], placements }, keep.parts);
  expect(edges.filter(({ kind }) => kind === "railing").map(({ owner }) => owner.cell)).toEqual([[1, 1, 1]]);
  const over = (cell) =>
    parts.filter(({ placement }) => `${placement.cell}` === `${cell}`).map(({ module }) => module.name);
  expect(over([0, 1, 1]).filter((name) => name.startsWith("floor"))).toEqual([]);
  expect(over([0, 0, 1])).not.toContain("ceiling");
});

describe("kits of boxes", () => {
  const SIDES = ["-z", "+x", "-x", "+y", "-y"];
  const panel = (omit, depth = [-0.2, 0.2]) => ({
    wall: [box(CELL, [0, 3], depth, "stone", omit)],
    wall_door: [
      box([-2, -0.8], [0, 3], depth, "stone", omit),
      box([0.8, 2], [0, 3], depth, "stone", omit),
      box([-0.8, 0.8], [2.3, 3], depth, "stone", omit),
    ],
  });
  const TWO_ROOMS = { roomGraph: { rooms: [{ id: "a" }, { id: "b" }], links: [{ from: "a", to: "b" }] } };

  test("walls that have a front alone are never seen from behind", async () => {
    const kit = await kitOf({ floor: [slab()], ...panel(SIDES) });
    const built = await generate(kit, TWO_ROOMS);
    expect(kit.parts.walls[0].walls[0].sides).toBe("open-backed");
    expect(built.status).toBe("done");
    expect(findGaps(built, 500)).toEqual([]);
    const { edges } = assembleParts(built.level, kit.parts);
    expect(edges.every(({ facings }) => facings.length === 2)).toBe(true);
  });

  test("loose bricks get mortar, and an arch for two walls is scaled to one", async () => {
    const courses = [0, 1, 2, 3].map((at) =>
      box(CELL, [0.75 * at, 0.75 * at + (at === 1 ? 0.68 : 0.75)], [-0.2, 0.2]),
    );
    const arch = panel([]).wall_door.map(({ x, y, z }) =>
      box(
        x.map((at) => 2 * at),
        y.map((at) => 2 * at),
        z,
      ),
    );
    const kit = await kitOf({ floor: [slab()], floor_b: [slab("tar")], wall: courses, arch });
    expect(kit.analysis.inventory.roles).toMatchObject({ wall: "wall", arch: "doorway" });
    expect(kit.analysis.inventory.supplied).toContain("mortar");
    expect(findGaps(await generate(kit, TWO_ROOMS), 500)).toEqual([]);
  });

  test("a floor's grooves do not run out under the walls", async () => {
    const grooved = [box(CELL, [0, 0.2], CELL), box([-1.9, 1.9], [0.2, 0.35], [-1.9, 1.9])];
    const kit = await kitOf({ floor: grooved, ...panel([]) });
    const { level } = await generate(kit, TWO_ROOMS);
    const { structure } = assembleParts(level, kit.parts);
    const meshes = structureOf(level);
    const alongGrooves = structure.cells.flatMap(({ cell: [x, , z] }) =>
      [-1, 1].map((way) => new Ray(new Vector3(4 * x + 2, -0.03, 4 * z + 0.05), new Vector3(way, 0, 0))),
    );
    expect(kit.analysis.inventory.supplied).toContain("sills");
    expect(alongGrooves.filter((ray) => !meshes.raycastFirst(ray))).toEqual([]);
  });

  test("tiles without sides get grout at one height, however high their rims lie", async () => {
    const tile = (rim) => [
      box(CELL, [0, rim], CELL, "stone", ["-x", "+x", "-z", "+z", "-y"]),
      box([-1.8, 1.8], [0, 0.2], [-1.8, 1.8]),
    ];
    const kit = await kitOf({ floor: tile(0.17), floor_b: tile(0.19), ...panel([]) });
    const heights = kit.parts.floors.flatMap(({ tiles }) =>
      tiles.map(({ mesh }) => mesh.at(-1).positions[1]),
    );
    expect(kit.analysis.inventory.supplied).toContain("grout");
    expect(heights).toEqual([heights[0], heights[0]]);
    expect(heights[0]).toBeLessThan(kit.parts.floorHeight - 0.03);
  });

  test("walls that are blocks get cells twice as wide, and towers make a castle with one gate", async () => {
    const cube = (top) => [box(CELL, [0, top], CELL)];
    const spire = [box(CELL, [0, 0.5], CELL), box([-1, 1], [0.5, 2], [-1, 1])];
    const kit = await kitOf({
      wall: cube(5),
      wall_gate: panel([], CELL).wall_door.map((each) => ({ ...each, y: each.y.map((at) => (at * 5) / 3) })),
      tower_base: cube(4),
      tower_top: spire,
    });
    const built = await generate(kit, naturalScene(kit));
    expect([kit.parts.style, kit.cellSize, built.status]).toEqual(["castle", [8, 5, 8], "done"]);
    const { edges, structure } = assembleParts(built.level, kit.parts);
    expect(
      edges.filter(({ kind, owner, face }) => kind === "doorway" && !structure.beside(owner, face)).length,
    ).toBe(1);
  });

  test("pitched roofs make a town, in which every street ends at a roofed house", async () => {
    const steps = [0, 1, 2, 3, 4, 5, 6, 7].map((at) =>
      box(CELL, [0, 0.2 * (at + 1)], [-2 + 0.24 * at, 2 - 0.24 * at], "tar"),
    );
    const kit = await kitOf({ road: [slab()], roof: steps, ...panel([]) });
    const built = await generate(kit, TWO_ROOMS);
    expect([kit.parts.style, built.status]).toEqual(["town", "done"]);
    const { structure, parts } = assembleParts(built.level, kit.parts);
    const houses = structure.cells.filter(({ use, cell }) => use === "solid" && cell[1] === 0);
    const roofed = parts.reduce(
      (sum, { module }) => sum + ({ roof: 1, "roof (wide)": 2 }[module.name] ?? 0),
      0,
    );
    expect(houses.length).toBeGreaterThan(10);
    expect(roofed).toBe(houses.length);
    expect(findGaps(built, 500)).toEqual([]);
  });

  test("a kit of whole cells is furnished with the props that its file names", async () => {
    const wall = box(CELL, [0, 3], [1.7, 2]);
    const kit = await kitOf(
      {
        floor: [slab()],
        wall: [slab(), wall],
        torch: [box([0, 0.2], [0, 0.6], [0, 0.3])],
        bed: [box([0, 1], [0, 0.5], [0, 2])],
      },
      { layout: "flat", cellSize: [4, 3, 4], props: { torch: { place: "hung" }, bed: { place: "wall" } } },
    );
    const pins = [0, 1, 2].map((x) => ({ type: "pin", cell: [x, 0, 1], module: "wall", turns: 0 }));
    const built = await generate(kit, { size: [3, 1, 2], constraints: pins, furnishing: { density: 2 } });
    expect(new Set(propsOf(built.level).map(({ module }) => module))).toEqual(new Set(["torch", "bed"]));
    expect(findMisplacedProps(built.level)).toEqual([]);
  });
});
