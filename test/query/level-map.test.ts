import { NavMeshQuery } from "recast-navigation";
import { Vector3 } from "three";
import { describe, expect, it } from "vitest";
import {
  buildNavmesh,
  centreOfCell,
  InputError,
  LevelMap,
  levelOf,
  loadKit,
  memoryFiles,
  toDetour,
} from "../../src/index.ts";
import { centreOf } from "../../src/navigation/polygon.ts";
import { walksFrom } from "../../src/navigation/walks.ts";
import { pairsOf } from "../../src/util/lists.ts";
import { bundled } from "../generate/bundled.ts";
import { shrineFiles } from "../io/fixtures/shrine.ts";
import { box, CELL, kitOf, slab } from "../io/kit/boxes.ts";
import { tower } from "../level/tower.ts";
import { BOTH, dungeon, keep } from "./levels.ts";

const idsOf = (rooms) => rooms.map(({ id }) => id);

describe.each(BOTH)("the %s", (_, { level, navmesh }) => {
  const map = new LevelMap(level, { navmesh });
  const [entrance, exit] = ["entrance", "exit"].map((tag) => map.markers(tag)[0].position);

  it("knows each room's neighbours and depth, and the main path, from its graph or from its navmesh", () => {
    const withoutGraph = new LevelMap({ ...level, roomGraph: undefined }, { navmesh });
    for (const each of [new LevelMap(level), withoutGraph]) {
      const facts = each.rooms.map(({ id, depth, neighbours }) => `${id} ${depth} ${neighbours.toSorted()}`);
      expect(facts.sort()).toEqual([
        "gate 0 hall",
        "hall 1 gate,store,vault",
        "store 2 hall",
        "vault 2 hall",
      ]);
      expect(idsOf(each.mainPath)).toEqual(["gate", "hall", "vault"]);
    }
  });

  it("tells the room of every cell, at the feet and at the eyes, and none outside", () => {
    for (const { cell, room, pass } of level.placements) {
      const [x, y, z] = centreOfCell(level, cell);
      if (!pass)
        expect([map.roomAt([x, y, z])?.id, map.roomAt({ x, y: y + 1.7, z })?.id]).toEqual([room, room]);
    }
    expect(map.roomAt(entrance.clone().setX(-1))).toBeUndefined();
    expect(map.roomAt(entrance.clone().setY(-3))).toBeUndefined();
  });

  it("scatters a thousand points that Detour reaches too, the same for the same seed", async () => {
    const points = map.scatter(1000, { seed: "monday" });
    expect(new Set(points.map((point) => `${point.toArray()}`)).size).toBe(1000);
    expect(
      new LevelMap(level, { navmesh: structuredClone(navmesh) }).scatter(1000, { seed: "monday" }),
    ).toEqual(points);
    expect(map.scatter(1000, { seed: "tuesday" })).not.toEqual(points);
    expect(new Set(points.map((point) => map.roomAt(point)?.id)).size).toBeGreaterThanOrEqual(4);

    const detour = await toDetour(navmesh);
    const query = new NavMeshQuery(detour);
    const missed = points.filter(
      (point) => !(point.distanceTo(query.computePath(entrance, point).path.at(-1)) < 0.25),
    );
    query.destroy();
    detour.destroy();
    expect(missed).toEqual([]);
    expect(points.slice(0, 100).filter((point) => !map.findPath(entrance, point).complete)).toEqual([]);
  });

  it("keeps points in their room and apart, and gives fewer if no more fit", () => {
    const points = map.scatter(1000, {
      room: "hall",
      spacing: 2,
      where: ({ x }) => x > map.room("hall").centre.x,
    });
    expect(points.length).toBeGreaterThan(3);
    expect(points.length).toBeLessThan(40);
    expect(
      points.filter((point) => map.roomAt(point).id !== "hall" || point.x <= map.room("hall").centre.x),
    ).toEqual([]);
    expect(Math.min(...pairsOf(points).map(([a, b]) => a.distanceTo(b)))).toBeGreaterThanOrEqual(2);
  });

  it("finds the path that a search of the whole navmesh finds", () => {
    const { polygons } = navmesh;
    const spot = (polygon) => ({ polygon, point: centreOf(polygons[polygon]) });
    const start = polygons.findIndex(({ cell }) => `${cell}` === `${map.room("gate").cells[0]}`);
    const walkTo = walksFrom(polygons, spot(start));
    for (let goal = 0; goal < polygons.length; goal += 7) {
      const [path, walk] = [map.findPath(spot(start).point, spot(goal).point), walkTo(spot(goal))];
      expect(path.complete).toBe(walk !== undefined);
      if (walk) expect(path.length).toBeCloseTo(walk.length, 0);
    }
  });

  it("says when a path is partial, and ends it near the goal", () => {
    expect(map.findPath(entrance, exit).complete).toBe(true);
    const toRoof = map.findPath(entrance, exit.clone().setY(9));
    expect(toRoof.complete).toBe(false);
    expect(map.roomAt(toRoof.points.at(-1)).id).toBe("vault");
    expect(map.findPath([-50, 0, 0], exit)).toEqual({ complete: false, points: [], length: 0 });
  });
});

it("scatters nothing on a floor that is cut off, though it is the larger", async () => {
  const kit = await kitOf(
    { floor: [slab()], block: [box(CELL, [0, 3], CELL)] },
    { format: "levelwave-kit", version: 1, cellSize: [4, 4, 4], pivot: [0, 0, 0], layout: "flat" },
  );
  const placements = ["floor", "block", "floor", "floor"].map((module, x) => ({
    cell: [x, 0, 0],
    module,
    turns: 0,
    mirrored: false,
  }));
  const plain = { kit, size: [4, 1, 1], placements };
  const marked = {
    ...plain,
    placements: placements.with(0, { ...placements[0], markers: [{ tag: "spawn" }] }),
  };
  const navmesh = await buildNavmesh(marked);
  const cellsOf = (level, options) =>
    new Set(new LevelMap(level, { navmesh }).scatter(200, options).map(({ x }) => Math.floor(x / 4)));
  expect(cellsOf(marked)).toEqual(new Set([0]));
  expect(cellsOf(plain)).toEqual(new Set([2, 3]));
  expect(cellsOf(plain, { from: [2, 0.2, 2] })).toEqual(new Set([0]));

  const path = new LevelMap(marked, { navmesh }).findPath([1, 0.2, 2], [14, 0.2, 2]);
  expect([path.complete, path.points.at(-1).x]).toEqual([false, expect.closeTo(3.5, 0)]);
});

it("tells storeys apart, and counts depth along a drop only downwards", () => {
  const map = new LevelMap(tower);
  expect([0.2, 3.5, 3.9, 4.2, 30].map((y) => map.roomAt([2, y, 2]).id)).toEqual([
    "hall",
    "hall",
    "attic",
    "attic",
    "attic",
  ]);
  const bridged = tower.placements.with(3, { ...tower.placements[3], room: undefined });
  expect(new LevelMap({ ...tower, placements: bridged }).roomAt([2, 4.2, 2])).toBeUndefined();

  const links = [{ from: "attic", to: "hall", kind: "drop" }];
  const dropping = new LevelMap({ ...tower, roomGraph: { ...tower.roomGraph, links } });
  expect(dropping.room("attic")).toMatchObject({ depth: Infinity, neighbours: ["hall"] });
  expect(dropping.mainPath).toEqual([]);
});

describe("markers", () => {
  it("are found inside the dungeon's modules, facing into the room", async () => {
    const { kit, scene } = await bundled("dungeon");
    const placements = [{ cell: [1, 0, 0], module: "end-chest", turns: 1, mirrored: false }];
    const [chest, ...others] = new LevelMap(levelOf(kit, { ...scene, placements })).markers("chest");
    expect(others).toEqual([]);
    expect(chest).toMatchObject({ tags: ["chest"], placement: placements[0] });
    expect(chest.position.distanceTo(new Vector3(4.85, 0.2, 2))).toBeLessThan(1e-5);
    expect(new Vector3(0, 0, 1).applyQuaternion(chest.quaternion).x).toBeCloseTo(1);
    expect(new LevelMap(dungeon.level).markers("key")).toMatchObject([{ name: "Lock 1", room: "store" }]);
  });

  it("are found by a node's name or its tags, in a mirror image too", async () => {
    const edit = ({ nodes }) =>
      Object.assign(nodes[4], { name: "LootPoint.002", extras: { tags: "loot, rare" } });
    const kit = await loadKit(memoryFiles(shrineFiles({ edit })), "kit");
    const map = new LevelMap({
      kit,
      size: [1, 1, 1],
      placements: [{ cell: [0, 0, 0], module: "shrine", turns: 0, mirrored: true }],
    });
    for (const word of ["rare", "LootPoint", "Loot*", undefined]) {
      expect(map.markers(word)).toMatchObject([
        {
          tags: ["LootPoint.002", "loot", "rare"],
          position: { x: expect.closeTo(1), z: expect.closeTo(3.5) },
        },
      ]);
    }
  });

  it("are found among props by name", () => {
    const torches = keep.level.placements.filter(({ module }) => module === "torch");
    expect(torches.length).toBeGreaterThan(0);
    expect(new LevelMap(keep.level).markers("torch").map(({ placement }) => placement)).toEqual(torches);
  });
});

it.each([
  [(map) => map.room("valut"), 'The level has no room "valut". Did you mean "vault"?'],
  [(map) => map.scatter(5, { room: ["hall", "attic"] }), 'The level has no room "attic".'],
  [(map) => map.scatter(1.5), "must be a whole number"],
  [(map) => map.scatter(1, { spacing: Number.NaN }), '"spacing" must be 0 or more'],
  [(map) => map.scatter(1, { seed: Number.NaN }), "A seed is"],
  [(map) => map.scatter(1, { from: [-9, 0, 0] }), 'no floor near "from"'],
  [(map) => map.roomAt([1, 2]), "three finite numbers"],
  [({ level }) => new LevelMap(level).scatter(1), "navmesh: true"],
  [({ level }) => new LevelMap({ ...level, topology: { type: "sphere" } }).scatter(1), "a sphere has none"],
])("refuses %s", (ask, message) => {
  const map = new LevelMap(dungeon.level, dungeon);
  expect(() => ask(map)).toThrow(InputError);
  expect(() => ask(map)).toThrow(message);
});
