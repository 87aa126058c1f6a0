import { NavMeshQuery } from "recast-navigation";
import { Raycaster } from "three";
import { describe, expect, it, vi } from "vitest";
import { buildNavmesh, LevelDoors, LevelMap, loadKit, memoryFiles, toDetour } from "../../src/index.ts";
import { LevelCollider, LevelObject } from "../../src/three/index.ts";
import { bundled } from "../generate/bundled.ts";
import { shrineFiles } from "../io/fixtures/shrine.ts";
import { box, CELL, kitOf, slab } from "../io/kit/boxes.ts";
import { BOTH, before, dungeon, keep, throughOf } from "./levels.ts";

/** Whether something stops a ray through a doorway, at a share of its width and height. */
function stopsRay(object, door, across = 0.5, up = 0.45) {
  object.updateMatrixWorld();
  const from = before(door, 0.6, up * door.size.y).addScaledVector(
    door.position.clone().sub(door.hinge).setY(0),
    2 * across - 1,
  );
  return new Raycaster(from, throughOf(door).negate(), 0, 1.2).intersectObject(object).length > 0;
}

function stopsWalker(collider, door) {
  const feet = before(door, 1, 0.1);
  for (let step = 0; step < 20; step++)
    collider.moveCapsule(feet, throughOf(door).multiplyScalar(-0.1).setY(-0.05));
  return feet.sub(door.position).dot(throughOf(door)) > 0;
}

describe.each(BOTH)("a locked door of the %s", (_, { level, navmesh }) => {
  it("opens and shuts for the picture, the collider, paths and Detour at once", async () => {
    const doors = new LevelDoors(level);
    const [object, collider] = [new LevelObject(level, { doors }), new LevelCollider(level, { doors })];
    const map = new LevelMap(level, { navmesh, doors });
    const detour = await toDetour(navmesh);
    const unblock = doors.blockDetour(detour, navmesh);
    const query = new NavMeshQuery(detour);
    const [entrance, exit] = ["entrance", "exit"].map((tag) => map.markers(tag)[0].position);
    const door = doors.all.find(({ needsKey }) => needsKey);
    for (const other of doors.all) if (other !== door) other.open();
    const stopsDetour = () => exit.distanceTo(query.computePath(entrance, exit).path.at(-1)) > 1;
    const whatStops = () => [
      stopsRay(object, door),
      stopsRay(collider, door),
      stopsWalker(collider, door),
      !map.findPath(entrance, exit).complete,
      map.scatter(1, { room: "vault" }).length === 0,
      stopsDetour(),
    ];

    expect(door.name).toBe("Lock 1");
    expect(whatStops()).toEqual(Array(6).fill(true));
    const { blockedBy, points } = map.findPath(entrance, exit);
    expect(blockedBy).toBe(door);
    expect(points.at(-1).distanceTo(door.position)).toBeLessThan(1);
    expect(map.findPath(entrance, exit, { ignoreDoors: true }).complete).toBe(true);
    door.open();
    expect(whatStops()).toEqual(Array(6).fill(false));
    door.shut();
    expect(whatStops()).toEqual(Array(6).fill(true));
    unblock();
    expect(stopsDetour()).toBe(false);
    query.destroy();
    detour.destroy();
  });

  it("fills its doorway, also without `nodes`", () => {
    const doors = new LevelDoors(level);
    const door = doors.all.find(({ needsKey }) => needsKey);
    const object = new LevelObject(level, { doors, nodes: false });
    for (const across of [0.02, 0.3, 0.7, 0.98])
      for (const up of [0.03, 0.5, 0.9, 0.99])
        expect(stopsRay(object, door, across, up), `${across} ${up}`).toBe(true);
    door.open();
    expect(stopsRay(object, door)).toBe(false);
  });

  it("stops nothing that was not given the doors", () => {
    const door = new LevelDoors(level).all.find(({ needsKey }) => needsKey);
    expect(stopsWalker(new LevelCollider(level), door)).toBe(false);
  });
});

it("swings away from whoever opens it, in its time, and tells its listeners once", () => {
  const doors = new LevelDoors(dungeon.level, { swingTime: 2 });
  const object = new LevelObject(dungeon.level, { doors });
  const [door] = doors.all;
  const listener = vi.fn();
  const unsubscribe = doors.subscribe(listener);
  for (const side of [1, -1]) {
    door.open(before(door, side));
    door.open();
    expect([door.isOpen, door.angle]).toEqual([true, 0]);
    doors.update(1);
    expect(Math.abs(door.angle)).toBeCloseTo(Math.PI / 4);
    expect([doors.update(5), doors.update(5)]).toEqual([true, false]);
    object.updateMatrixWorld();
    const tip = object.getObjectByName("door").localToWorld(door.size.clone().setY(0).setZ(0));
    expect(tip.sub(door.hinge).dot(throughOf(door))).toBeCloseTo(-side * door.size.x);
    door.shut();
    doors.update(5);
    unsubscribe();
  }
  expect(listener.mock.calls).toEqual([[door], [door]]);
  expect([doors.nearest(before(door, 3), 2), doors.nearest(before(door, 3))]).toEqual([undefined, door]);
});

it("fits the narrow arch of the bundled dungeon's saved level", async () => {
  const { kit, scene } = await bundled("dungeon");
  const doors = new LevelDoors({ ...scene, kit });
  expect(doors.all).toMatchObject([
    {
      needsKey: true,
      position: { x: 42, y: expect.closeTo(0.2), z: expect.closeTo(42) },
      size: { x: expect.closeTo(1.8) },
    },
  ]);
});

const boxKit = await kitOf(
  {
    offset: [slab(), box([-2, 0.4], [0.2, 3], [1, 1.4]), box([1.6, 2], [0.2, 3], [1, 1.4])],
    crates: [
      slab(),
      box([-2, -1.9], [0.2, 3], CELL),
      box([1.9, 2], [0.2, 3], CELL),
      box([-0.4, 0.4], [0.2, 1.4], [1, 1.8]),
    ],
    facade: [box(CELL, [0, 3], CELL)],
  },
  { format: "levelwave-kit", version: 1, cellSize: [4, 4, 4], pivot: [0, 0, 0], layout: "flat" },
);

it.each([
  ["offset", [[3, 3.2, 1.2]]],
  ["crates", [[2, 2, 3.8]]],
  ["facade", []],
])("measures the opening in %s", (module, expected) => {
  const placements = [{ cell: [0, 0, 0], module, turns: 0, mirrored: false, markers: [{ tag: "door" }] }];
  const { all } = new LevelDoors({ kit: boxKit, size: [1, 1, 1], placements });
  expect(all.map(({ position, size }) => [position.x, position.z, size.x])).toEqual(
    expected.map((numbers) => numbers.map((number) => expect.closeTo(number, 1))),
  );
});

it.each([false, true])("takes an artist's node with `door` for a door (mirrored: %s)", async (mirrored) => {
  const edit = ({ nodes }) => Object.assign(nodes[1], { extras: { door: true } });
  const kit = await loadKit(memoryFiles(shrineFiles({ edit })), "kit");
  const level = {
    kit,
    size: [1, 1, 1],
    placements: [{ cell: [0, 0, 0], module: "shrine", turns: 1, mirrored }],
  };
  const doors = new LevelDoors(level);
  const [door] = doors.all;
  const both = [new LevelObject(level, { doors }), new LevelCollider(level, { doors })];
  expect([door.needsKey, ...both.map((each) => stopsRay(each, door))]).toEqual([false, true, true]);
  expect((await buildNavmesh(level)).polygons.some((polygon) => polygon.door === 0)).toBe(true);
  door.open();
  expect(both.map((each) => stopsRay(each, door))).toEqual([false, false]);
});

it("refuses the doors of another level", () => {
  const doors = new LevelDoors(keep.level);
  for (const Made of [LevelObject, LevelCollider, LevelMap])
    expect(() => new Made(dungeon.level, { doors })).toThrow("These doors belong to another level.");
  const object = new LevelObject(keep.level, { doors });
  expect(() => object.update(dungeon.level)).toThrow("another level");
  expect(object.update(dungeon.level, undefined, null).level).toBe(dungeon.level);
});
