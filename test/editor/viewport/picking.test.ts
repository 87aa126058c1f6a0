import { fileURLToPath } from "node:url";
import { Raycaster, Vector3 } from "three";
import { describe, expect, it } from "vitest";
import { WalkableCells } from "../../../src/editor/scene/walkable-cells.ts";
import { pickFloor } from "../../../src/editor/viewport/picking.ts";
import { buildNavmesh, centreOfCell, generate, levelOf, listRooms, loadKit } from "../../../src/index.ts";
import { diskFiles } from "../../../src/node/index.ts";
import { LevelObject } from "../../../src/three/index.ts";
import { bundled } from "../../generate/bundled.ts";

async function pointingAt(level) {
  const object = new LevelObject(level, { nodes: false });
  object.updateMatrixWorld();
  const walkable = new WalkableCells(level, await buildNavmesh(level));
  const along = (from, direction, options = {}) =>
    pickFloor(new Raycaster(new Vector3(...from), new Vector3(...direction).normalize()), object, {
      walkable,
      ...options,
    });
  const fromAbove = (cell, options = {}) =>
    along(centreOfCell(level, cell).with(1, 100), [0, -1, 0], options);
  return { level, walkable, along, fromAbove };
}

async function pointingAtBundled(name) {
  const { kit, scene } = await bundled(name);
  return pointingAt(levelOf(kit, scene));
}

describe("on the arena", async () => {
  const { level, walkable, along, fromAbove } = await pointingAtBundled("arena");
  const cellsOf = (pattern) =>
    level.placements.filter(({ module }) => pattern.test(module)).map(({ cell }) => cell);

  it("picks a terrace on its own storey, and a house at the level of a floor beside it", () => {
    const terraces = cellsOf(/^terrace-(core|front|corner)$/);
    expect(terraces.length).toBeGreaterThan(5);
    for (const cell of terraces) expect(fromAbove(cell).cell).toEqual(cell);

    const roofs = cellsOf(/-roof$/).filter(([x, , z]) =>
      walkable.all.every(({ cell }) => cell[1] === 0 || Math.hypot(cell[0] - x, cell[2] - z) > 4),
    );
    expect(roofs.length).toBeGreaterThan(20);
    for (const [x, y, z] of roofs) expect(fromAbove([x, y, z]).cell).toEqual([x, 0, z]);
  });

  it("picks the ground storey of a house whose upper wall is pointed at", () => {
    const [spawn] = cellsOf(/^spawn-attackers$/);
    const { cell, height } = along(centreOfCell(level, spawn).with(1, 3.5), [-1, 0, 0]);
    expect([height, cell[1], cell[2]]).toEqual([3.5, 0, spawn[2]]);
    expect(cell[0]).toBeLessThan(spawn[0]);
  });

  it("picks the cut face of a house where it is seen, on the storey of the cut", () => {
    const [[x, , z]] = cellsOf(/-core-storey$/);
    const target = centreOfCell(level, [x, 1, z]).with(1, 4.8);
    const from = [target[0] + 60, target[1] + 20, target[2]];
    expect(along(from, [-3, -1, 0], { storey: 1 }).cell).toEqual([x, 1, z]);
  });

  it("takes the ground for the floor until there is a navmesh", () => {
    const [[x, y, z]] = cellsOf(/-roof$/);
    expect(fromAbove([x, y, z], { walkable: undefined }).cell).toEqual([x, 0, z]);
  });
});

describe("on the bomb map", async () => {
  const { level, walkable, fromAbove } = await pointingAtBundled("bomb");
  const floors = listRooms(level).flatMap(({ cells }) => cells);

  it("picks each room's floor from above, under a roof too", () => {
    const highest = floors.filter((cell) => walkable.inColumn(cell).length === 1);
    expect(highest.length).toBeGreaterThan(300);
    expect(highest.map((cell) => fromAbove(cell).cell)).toEqual(highest);
  });

  it("picks a house in its own column, at the height of a street that it borders", () => {
    const houses = floors.flatMap(([x, y, z]) =>
      walkable.inColumn([x + 1, y, z]).length === 0 ? [[x + 1, y, z]] : [],
    );
    expect(houses.length).toBeGreaterThan(30);
    for (const [x, y, z] of houses) {
      const beside = walkable.all.filter(({ cell }) => Math.hypot(cell[0] - x, cell[2] - z) === 1);
      expect(beside.map(({ cell }) => [x, cell[1], z])).toContainEqual(fromAbove([x, y, z]).cell);
    }
  });

  it("picks a street under the cut, unless the tool edits modules", () => {
    const [x, y, z] = listRooms(level).find(({ id }) => id === "attackers").cells[0];
    expect(fromAbove([x, y, z], { storey: y + 2 }).cell).toEqual([x, y, z]);
    expect(fromAbove([x, y, z], { storey: y + 2, editsModules: true }).cell).toEqual([x, y + 2, z]);
  });
});

it("picks every floor of the tower once the storeys over it are cut away", async () => {
  const { level, fromAbove } = await pointingAtBundled("tower");
  const floors = listRooms(level).flatMap(({ cells }) => cells);
  expect(new Set(floors.map(([, y]) => y)).size).toBe(3);
  expect(floors.map((cell) => fromAbove(cell, { storey: cell[1] }).cell)).toEqual(floors);
});

it("picks the floor under the ceiling of a kit of parts", async () => {
  const folder = fileURLToPath(new URL("../../../assets/keep", import.meta.url));
  const roomGraph = { rooms: [{ id: "hall" }, { id: "cellar" }], links: [{ from: "hall", to: "cellar" }] };
  const kit = await loadKit(diskFiles, folder, { ceilings: true });
  const { level, fromAbove } = await pointingAt(
    (await generate(kit, { size: [10, 2, 10], seed: 1, roomGraph })).level,
  );
  const floors = listRooms(level).flatMap(({ cells }) => cells.filter(([, y]) => y === 0));
  expect(fromAbove(floors[0]).height).toBeGreaterThan(kit.agent.height);
  expect(floors.map((cell) => fromAbove(cell).cell)).toEqual(floors);
});
