import { Box3, BoxGeometry, Group, Mesh, Raycaster, Vector3 } from "three";
import { expect, it, vi } from "vitest";
import { LevelDoors } from "../../src/index.ts";
import { LevelObject, markersOf } from "../../src/three/index.ts";
import { composePicture } from "../../src/three/picture.ts";
import { bundled } from "../generate/bundled.ts";
import { box, CELL, kitOf, slab } from "../io/kit/boxes.ts";
import { dungeon, keep } from "../query/levels.ts";
import { cornersOf, drawnTriangles } from "./posts.ts";

const rowOf = (kit, modules, more = {}) => ({
  kit,
  size: [modules.length, 1, 1],
  placements: modules.map((module, x) => ({
    cell: [x, 0, 0],
    module,
    turns: x % 4,
    mirrored: false,
    ...more,
  })),
});
const inDungeon = (...modules) => rowOf(dungeon.level.kit, modules);
const drawn = (level, replace) => cornersOf(drawnTriangles(new LevelObject(level, { replace })));

function hitBelow(object, { x, z }, from = 2.5) {
  object.updateMatrixWorld();
  return new Raycaster(new Vector3(x, from, z), new Vector3(0, -1, 0)).intersectObject(object)[0];
}

it("a chest is swapped for a clone in its place, and the floor under it is whole", () => {
  const level = inDungeon("end-chest", "bend-chest", "passage");
  const mine = Object.assign(new Group(), { name: "mine" });
  const object = new LevelObject(level, { replace: { chest: mine } });
  expect(cornersOf(drawnTriangles(object))).toEqual(drawn(inDungeon("end", "bend", "passage")));
  const places = object
    .getObjectsByProperty("name", "mine")
    .map((each) => each.getWorldPosition(new Vector3()));
  expect(places).toEqual(markersOf(level, "chest").map(({ position }) => position));
  expect([places.length, mine.parent, object.getObjectByName("Placements").getObjectByName("chest")]).toEqual(
    [2, null, undefined],
  );
});

it("the other things in a module stay, in a mirror image too", () => {
  const level = rowOf(dungeon.level.kit, ["room-corner-shelves"], { mirrored: true });
  const object = new LevelObject(level, { replace: { table: null } });
  const [table, bookcase] = ["table", "bookcase"].map((name) => markersOf(level, name)[0].position);
  expect(hitBelow(new LevelObject(level), table).point.y).toBeGreaterThan(1);
  expect(hitBelow(object, table).point.y).toBeCloseTo(0.2, 1);
  expect(hitBelow(object, bookcase).point.y).toBeCloseTo(2.3);
});

it("a marker is swapped by its tag or its name, with its mark on the floor", () => {
  const { level } = dungeon;
  const plain = level.placements.map((each) => ({ ...each, module: each.module.replace("-key", "") }));
  for (const word of ["key", "key:Lock 1"]) {
    const make = vi.fn(() => null);
    expect(drawn(level, { [word]: make })).toEqual(drawn({ ...level, placements: plain }));
    expect(make.mock.calls).toMatchObject([
      [{ name: "Lock 1", room: "store", position: { y: expect.closeTo(0.2) } }],
    ]);
  }
});

const kit = await kitOf(
  {
    floor: [slab()],
    statue: [slab(), box([-0.5, 0.5], [0.2, 1.5], [-0.5, 0.5])],
    tree: [slab("grass"), box([-0.2, 0.2], [0.2, 2], [-0.2, 0.2])],
    rock: [box(CELL, [0, 2], CELL)],
  },
  { format: "levelwave-kit", version: 1, cellSize: [4, 4, 4], pivot: [0, 0, 0], layout: "flat" },
);

it.each([
  ["statue", false, 0.2, 0.2],
  ["tree", false, 0.2, 0.2],
  ["statue", true, undefined, 0],
  ["floor", false, undefined, 0],
  ["rock", false, undefined, 0],
])(
  "of the module %s (whole: %s), the floor at %s stays, and the object stands at %s",
  (name, whole, floor, height) => {
    const make = vi.fn(() => null);
    const object = new LevelObject(rowOf(kit, [name]), {
      replace: { [name]: whole ? { with: make, whole } : make },
    });
    expect(hitBelow(object, { x: 2.1, z: 2 })?.point.y).toEqual(floor && expect.closeTo(floor));
    expect(make.mock.calls).toMatchObject([[{ position: { x: 2, y: expect.closeTo(height), z: 2 } }]]);
  },
);

it("a marker without a module gains an object, which a ray finds the placement of", () => {
  const level = rowOf(kit, ["floor"], { markers: [{ tag: "loot" }] });
  const object = new LevelObject(level, { replace: { loot: new Mesh(new BoxGeometry()) } });
  const hit = hitBelow(object, { x: 2.1, z: 2 });
  expect([hit.point.y, object.placementAt(hit)]).toEqual([expect.closeTo(0.7), level.placements[0]]);
  expect(hitBelow(object, { x: 3.5, z: 2 }).point.y).toBeCloseTo(0.2);
});

it("parts and props are swapped one for one, and the rest stays", () => {
  const plain = new LevelObject(keep.level);
  const counts = (object) => Object.fromEntries(object.children.map(({ name, count }) => [name, count]));
  const object = new LevelObject(keep.level, { replace: { pillar: new Group(), "tor*": new Group() } });
  const { pillar, torch, ...rest } = counts(plain);
  expect(counts(object)).toEqual(rest);
  expect(["pillar", "tor*"].map((word) => object.getObjectsByProperty("name", word).length)).toEqual([
    pillar,
    torch,
  ]);
});

it.each([dungeon, keep])("a leaf of the game's own hangs on the hinge and swings", ({ level }) => {
  const doors = new LevelDoors(level);
  const leafOf = ({ door: { size } }) =>
    new Mesh(new BoxGeometry(...size).translate(size.x / 2, size.y / 2, 0));
  const object = new LevelObject(level, { doors, replace: { door: leafOf } });
  const leaves = object.getObjectByName("Replacements").children;
  const middleOf = (leaf) => new Box3().setFromObject(leaf).getCenter(new Vector3());
  expect(object.getObjectsByProperty("name", "door")).toEqual(leaves);
  expect(leaves).toHaveLength(doors.all.length);
  object.updateMatrixWorld();
  const door = doors.nearest(middleOf(leaves[0]));
  const distance = () => middleOf(leaves[0]).setY(door.position.y).distanceTo(door.position);
  expect(distance()).toBeLessThan(0.1);
  door.open();
  object.updateMatrixWorld();
  expect(distance()).toBeGreaterThan(1);
});

it("an update keeps the objects of what stays, and dispose takes them out", () => {
  const make = vi.fn(() => new Group());
  const object = new LevelObject(inDungeon("end-chest", "end-chest"), { replace: { chest: make } });
  const [first, second] = make.mock.results.map(({ value }) => value.parent);
  object.update(inDungeon("end-chest", "end"));
  expect([make.mock.calls.length, first.parent.parent, second.parent]).toEqual([2, object, null]);
  object.dispose();
  expect(object.children).toEqual([]);
});

it("refuses what is no object", () => {
  expect(() => new LevelObject(undefined, { replace: { chest: { scene: new Group() } } })).toThrow(
    'The replacement for "chest" must be an Object3D',
  );
});

it("swapping a module of a kit with buildings leaves the buildings as they are", async () => {
  const level = rowOf((await bundled("bomb")).kit, ["street", "street-crates", "street"]);
  const plain = rowOf(level.kit, ["street", "street", "street"]);
  // Cover keeps a door off the wall behind it, so only the number of walls and roofs is compared.
  const countBuilt = (own, replace) =>
    composePicture(own, replace)
      .batches.filter(({ module }) => /wall|roof|footing/.test(module.name))
      .reduce((sum, { placements }) => sum + placements.length, 0);
  expect(countBuilt(plain, [])).toBeGreaterThan(10);
  expect(countBuilt(level, [{ word: "cover", whole: false }])).toBe(countBuilt(plain, []));
});
