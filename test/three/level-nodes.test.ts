import { InstancedMesh, PerspectiveCamera, Raycaster, Vector3 } from "three";
import { describe, expect, it, vi } from "vitest";
import { loadKit, memoryFiles } from "../../src/index.ts";
import { LevelObject, markersOf } from "../../src/three/index.ts";
import { placedMesh } from "../../src/tools/index.ts";
import { trianglesOf } from "../io/fixtures/measure.ts";
import { shrineFiles } from "../io/fixtures/shrine.ts";
import { drawnTriangles } from "./posts.ts";

const kit = await loadKit(memoryFiles(shrineFiles({ entry: { tags: ["holy"] } })), "kit");
const [module] = kit.modules;
const row = (count, turnCount = 4) =>
  Array.from({ length: count }, (_, x) => ({
    cell: [x, 0, 0],
    module: "shrine",
    turns: x % turnCount,
    mirrored: x % (2 * turnCount) >= turnCount,
  }));
const level = { kit, size: [8, 1, 1], placements: row(8) };
const LEVELS = {
  grid: level,
  hexes: { kit: { ...kit, cell: "hex" }, size: [12, 1, 1], placements: row(12, 6) },
  sphere: { kit, size: [24, 1, 1], topology: { type: "sphere", divisions: 2 }, placements: row(8) },
};

const positionOf = (object) => object.getWorldPosition(new Vector3());
const isInstanced = (object) => object instanceof InstancedMesh;
const meshesIn = (object) => object.getObjectsByProperty("isMesh", true);

/** Where the level puts a point of the module, going by what it does to a vertex there. */
function placedPoint(shown, placement, point) {
  const part = { ...module.mesh[0], normals: undefined, positions: Float32Array.from(point) };
  return new Vector3().fromArray(placedMesh(shown, placement, [part])[0].positions);
}

/** Sums that differ if a triangle is missing, doubled, moved or turned inside out. */
function fingerprint(triangles) {
  const sum = (measure) => triangles.reduce((total, triangle) => total + measure(triangle), 0);
  return [triangles.length, sum(({ a }) => a.length()), sum(({ a, b, c }) => a.dot(b.clone().cross(c)))];
}
const wholeOf = (shown) =>
  fingerprint(trianglesOf(shown.placements.flatMap((each) => placedMesh(shown, each, module.mesh)))).map(
    (sum) => expect.closeTo(sum, 1),
  );

describe.each(Object.entries(LEVELS))("a LevelObject on a %s", (_, shown) => {
  it("has each node where the module's triangles put it, and draws every triangle once", () => {
    const object = new LevelObject(shown);
    for (const placement of shown.placements) {
      for (const { name, matrix } of module.nodes) {
        const node = object.objectOf(placement).getObjectByName(name);
        const origin = new Vector3().fromArray(matrix, 12);
        const ahead = origin.clone().addScaledVector(new Vector3().fromArray(matrix, 8), 0.01);
        const [from, to] = [origin, ahead].map((point) => placedPoint(shown, placement, point));
        expect(positionOf(node).distanceTo(from)).toBeLessThan(1e-4);
        expect(node.getWorldDirection(new Vector3()).angleTo(to.sub(from))).toBeLessThan(0.01);
        expect(node.matrixWorld.determinant()).toBeGreaterThan(0);
      }
    }
    expect(fingerprint(drawnTriangles(object))).toEqual(wholeOf(shown));
  });

  it("gives a merged child its own mesh once it is moved, in that placement only", () => {
    const object = new LevelObject(shown);
    const bushes = shown.placements.map((each) => object.objectOf(each).getObjectByName("Bush"));
    const before = fingerprint(drawnTriangles(object));
    expect(bushes.flatMap(meshesIn)).toEqual([]);
    bushes[5].position.y += 1;
    expect(fingerprint(drawnTriangles(object))).not.toEqual(wholeOf(shown));
    expect(bushes.flatMap(meshesIn).map(({ parent }) => parent)).toEqual([bushes[5]]);
    bushes[5].position.y -= 1;
    expect(fingerprint(drawnTriangles(object.update(shown)))).toEqual(wholeOf(shown));
    bushes[2].removeFromParent();
    expect(drawnTriangles(object)).toHaveLength(before[0] - 12);
  });
});

describe("LevelObject", () => {
  it("instances all but the children with custom properties, which share their geometry", () => {
    const meshes = meshesIn(new LevelObject(level));
    expect(meshes.filter(isInstanced).map(({ count }) => count)).toEqual(Array(10).fill(4));
    const doors = meshes.filter((mesh) => !isInstanced(mesh));
    expect(doors.map(({ name, userData }) => [name, userData])).toEqual(
      Array(8).fill(["Door Leaf.001", { opens: true }]),
    );
    expect(new Set(doors.map(({ geometry }) => geometry)).size).toBe(2);
  });

  it("has only instances without the option nodes", () => {
    const object = new LevelObject(level, { nodes: false });
    expect(object.children.every(isInstanced)).toBe(true);
    expect(fingerprint(drawnTriangles(object))).toEqual(wholeOf(level));
  });

  it("has the module's custom properties and data on its instances, groups and markers", () => {
    const object = new LevelObject(level);
    const wanted = { module: "shrine", tags: ["holy"], biome: "crypt", data: module.data };
    expect(object.children[0].userData).toMatchObject(wanted);
    expect(object.objectOf(level.placements[3]).userData).toMatchObject({ ...wanted, cell: [3, 0, 0] });
    expect(markersOf(level)[0].data).toEqual({ music: "hymn", waves: [1, 2] });
  });

  it("tells the placement of a child that a ray hit", () => {
    const object = new LevelObject(level);
    object.updateMatrixWorld();
    const door = object.objectOf(level.placements[1]).getObjectByName("Door Leaf.001");
    const [hit] = new Raycaster(
      door.localToWorld(new Vector3(0.4, 9, 0.01)),
      new Vector3(0, -1, 0),
    ).intersectObject(object);
    expect([hit.object, object.placementAt(hit)]).toEqual([door, level.placements[1]]);
  });

  it("keeps the objects of placements that stay in an endless world, and frees the rest", () => {
    const object = new LevelObject().update(level, [0, 0, 0]);
    const door = object.objectOf(level.placements[6]).getObjectByName("Door Leaf.001");
    const [place, onDispose] = [positionOf(door), vi.fn()];
    object.getObjectByName("Door Leaf.001").geometry.addEventListener("dispose", onDispose);
    const placements = level.placements.slice(4).map((each, x) => ({ ...each, cell: [x, 0, 0] }));
    object.update({ ...level, placements }, [16, 0, 0]);
    expect(object.objectOf(placements[2]).getObjectByName("Door Leaf.001")).toBe(door);
    expect(positionOf(door).distanceTo(place)).toBeLessThan(1e-9);
    expect(object.getObjectsByProperty("name", "Torch")).toHaveLength(4);
    expect(onDispose).toHaveBeenCalledOnce();
    object.dispose();
    expect(object.children).toEqual([]);
  });

  it("shows the nodes of a graph's links", () => {
    const positions = [
      [0, 0, 0],
      [0, 0, 8],
    ];
    const topology = { type: "graph", edges: [[0, 1, "road"]], positions, links: { road: "shrine" } };
    const modules = [module, { name: "town", tags: [], mesh: [] }];
    const placements = row(2).map((each) => ({ ...each, module: "town" }));
    const object = new LevelObject({ kit: { ...kit, modules }, size: [2, 1, 1], topology, placements });
    expect(object.getObjectsByProperty("name", "LootPoint").map((loot) => [...positionOf(loot)])).toEqual([
      [-1.5, 0.2, 6].map((at) => expect.closeTo(at)),
    ]);
  });

  it("lets only the lights nearest to the camera shine, passing over those that the game has hidden", () => {
    const object = new LevelObject({ ...level, size: [300, 1, 1], placements: row(300) }, { maxLights: 3 });
    const torches = object.getObjectsByProperty("name", "Torch");
    const camera = new PerspectiveCamera();
    const shiningFrom = (x) => {
      camera.position.set(4 * x + 2, 2, 2);
      for (const each of [camera, object]) each.updateMatrixWorld();
      object.getObjectByProperty("isLOD", true).update(camera);
      const shining = torches.filter(({ layers }) => layers.test(camera.layers));
      return shining.map(({ parent }) => parent.userData.cell[0]).sort((a, b) => a - b);
    };
    expect([torches.length, torches.filter(({ layers }) => layers.mask).length]).toEqual([300, 3]);
    expect(shiningFrom(200)).toEqual([199, 200, 201]);
    torches[0].visible = false;
    expect(shiningFrom(0)).toEqual([1, 2, 3]);
  });
});
