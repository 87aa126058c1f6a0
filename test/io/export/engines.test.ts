import { Box3, BoxGeometry, ExtrudeGeometry, Ray, Shape, Vector2, Vector3 } from "three";
import { describe, expect, it } from "vitest";
import { buildNavmesh, exportGlb, levelOf } from "../../../src/index.ts";
import { triangulateNavmesh } from "../../../src/io/export/navmesh-triangles.ts";
import { areaOf, connectedGroups } from "../../../src/navigation/polygon.ts";
import { bundled } from "../../generate/bundled.ts";
import { kitOf } from "../../navigation/hand-built.ts";
import { io } from "../fixtures/gltf.ts";
import { gltfFaults, rounded, trianglesOf, volumeOf } from "../fixtures/measure.ts";

const material = { name: "stone", colour: [1, 1, 1, 1] };
function meshOf(geometry) {
  const positions = (geometry.index ? geometry.toNonIndexed() : geometry).attributes.position.array;
  return [
    {
      name: "",
      material,
      positions,
      indices: Uint32Array.from({ length: positions.length / 3 }, (_, at) => at),
    },
  ];
}
const box = (size, centre) => meshOf(new BoxGeometry(...size).translate(...centre));
const ARCH = [
  [-2, 0],
  [-1, 0],
  [-1, 2],
  [1, 2],
  [1, 0],
  [2, 0],
  [2, 3],
  [-2, 3],
];
const arch = meshOf(
  new ExtrudeGeometry(new Shape(ARCH.map((at) => new Vector2(...at))), { depth: 0.5, bevelEnabled: false }),
);
const identity = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

const modules = [
  { name: "Floor A.001", mesh: box([4, 0.2, 4], [0, 0.1, 0]), tags: ["spawn"] },
  { name: "floor_a_001", mesh: box([4, 0.2, 4], [0, 0.1, 0]) },
  {
    name: "arch",
    mesh: arch,
    nodes: [
      { name: "lamp", matrix: identity },
      { name: "lamp", matrix: identity },
    ],
  },
  { name: "cart_wheel", mesh: box([1, 1, 1], [1, 0.5, 0]), collision: box([2, 2, 2], [1, 1, 0]) },
  { name: "grass", mesh: box([1, 1, 1], [0, 0.5, 0]), collision: [] },
  { name: "barrier", mesh: [], collision: box([1, 1, 1], [0, 0.5, 0]) },
  { name: "air", mesh: [], tags: ["sky"] },
].map((module) => ({ tags: [], ...module }));
const place = (module, x, more = {}) => ({ module, cell: [x, 0, 0], turns: 0, mirrored: false, ...more });
const level = {
  kit: kitOf(modules),
  size: [9, 1, 1],
  placements: [
    place("Floor A.001", 0, { room: "hall", markers: [{ tag: "key" }] }),
    place("floor_a_001", 1),
    place("floor_a_001", 2),
    place("arch", 3),
    place("arch", 4, { turns: 1 }),
    place("cart_wheel", 5, { mirrored: true }),
    place("grass", 6),
    place("barrier", 7),
    place("air", 8),
  ],
};

async function nodesOf(layout, exported = level) {
  return (await io.readBinary(await exportGlb(exported, { layout }))).getRoot().listNodes();
}
const named = (nodes, pattern) => nodes.filter((node) => pattern.test(node.getName()));
const partsOf = (node) =>
  node
    .getMesh()
    .listPrimitives()
    .map((primitive) => ({
      positions: primitive.getAttribute("POSITION").getArray(),
      indices: primitive.getIndices().getArray(),
    }));
function worldBoundsOf(node) {
  const { min, max } = new Box3()
    .setFromArray(partsOf(node)[0].positions)
    .applyMatrix4({ elements: node.getWorldMatrix() });
  return rounded([...min, ...max]);
}

describe.each(["godot", "unity", "unreal"])("the .glb for %s", (layout) => {
  it.each([[level.placements], [level.placements.slice(-1)], [[]]])(
    "passes the validator (%#)",
    async (placements) => {
      expect(await gltfFaults(await exportGlb({ ...level, placements }, { layout }))).toEqual([]);
    },
  );

  it("has a plain name of its own for each node, and no node for air", async () => {
    const nodes = await nodesOf(layout);
    const names = nodes.map((node) => node.getName().toLowerCase());
    expect(new Set(names).size).toBe(nodes.length);
    expect(names.filter((name) => !/^\w+(-colonly|-navmesh)?$/.test(name))).toEqual([]);
    expect(names).toEqual(expect.arrayContaining(["marker_key_0x0x0", "lamp_3x0x0", "lamp_3x0x0_n2"]));
    const shown = nodes.flatMap((node) => node.getExtras().module ?? []);
    expect(shown.sort()).toEqual(
      level.placements
        .slice(0, -1)
        .map(({ module }) => module)
        .sort(),
    );
    expect(
      nodes
        .find((node) => node.getExtras().room === "hall")
        .getParentNode()
        .getName(),
    ).toBe("room_hall_modules");
  });
});

it.each([
  ["godot", /-colonly$/, /-navmesh$/],
  ["unity", /_collider$/, /_navmesh$/],
])("%s gets a collider below each solid, and the reachable navmesh", async (layout, collider, navmesh) => {
  const nodes = await nodesOf(layout);
  const colliders = named(nodes, collider);
  const ownerOf = (node) => node.getParentNode().getExtras().module;
  expect(colliders.map(ownerOf).sort()).toEqual([
    "Floor A.001",
    "arch",
    "arch",
    "barrier",
    "cart_wheel",
    "floor_a_001",
    "floor_a_001",
  ]);
  const cart = colliders.find((node) => ownerOf(node) === "cart_wheel");
  expect(worldBoundsOf(cart)).toEqual([20, 0, 1, 22, 2, 3]);
  expect(volumeOf(partsOf(cart))).toBeCloseTo(8);

  const [walkable, ...others] = named(nodes, navmesh);
  expect(others).toEqual([]);
  const [fromX, , , toX] = worldBoundsOf(walkable);
  expect([fromX, toX]).toEqual([expect.closeTo(0.4, 0), expect.closeTo(11.6, 0)]);
});

it("Godot finds no suffix in a module's own name", async () => {
  const nodes = await nodesOf("godot");
  const names = nodes.flatMap((node) => [node.getName(), node.getMesh()?.getName() ?? ""]);
  expect(names.filter((name) => /[-_$]wheel[\d_ ]*$/i.test(name))).toEqual([]);
});

it("Unreal gets convex hulls for each mesh, which fill a wall and leave its doorway open", async () => {
  const nodes = await nodesOf("unreal");
  const hulls = named(nodes, /^UCX_/);
  for (const hull of hulls) {
    const owner = hull.getParentNode().getMesh().getName();
    expect([hull.getName(), hull.getMesh().getName()]).toEqual(
      Array(2).fill(expect.stringMatching(`^UCX_${owner}_\\d\\d$`)),
    );
    const triangles = trianglesOf(partsOf(hull));
    const heights = triangles.flatMap((face) =>
      triangles.map(({ a }) => a.clone().sub(face.a).dot(face.getNormal(new Vector3()))),
    );
    expect(Math.max(...heights)).toBeLessThan(0.003);
    expect(volumeOf(partsOf(hull))).toBeGreaterThan(0);
  }
  expect(named(hulls, /cart_wheel/).map(worldBoundsOf)).toEqual([[20, 0, 1, 22, 2, 3]]);
  expect([/barrier/, /grass/].map((name) => named(hulls, name).length)).toEqual([1, 0]);

  const wall = named(hulls, /arch/).flatMap((hull) => trianglesOf(partsOf(hull)));
  const isBlocked = ([x, y]) => {
    const ray = new Ray(new Vector3(x, y, 5), new Vector3(0, 0, -1));
    return wall.some(({ a, b, c }) => ray.intersectTriangle(a, b, c, true, new Vector3()));
  };
  expect(
    [
      [-1.5, 1],
      [1.5, 1],
      [0, 2.5],
      [-0.98, 1],
      [0.98, 1],
      [0, 1.98],
    ].map(isBlocked),
  ).toEqual([true, true, true, false, false, false]);
  expect(named(nodes, /^NavMeshBounds$/)[0].getTranslation()[0]).toBeCloseTo(6, 0);
});

it("refuses a layout that it does not have", async () => {
  await expect(exportGlb(level, { layout: "godto" })).rejects.toThrow(/no layout "godto".*godot/);
});

it("the navmesh's triangles cover it, and join by whole edges what its links join", async () => {
  const { kit, scene } = await bundled("walkways");
  const { polygons } = await buildNavmesh(levelOf(kit, scene));
  const [members] = connectedGroups(polygons, [...polygons.keys()]).sort((a, b) => b.length - a.length);
  const { positions, indices } = triangulateNavmesh(polygons, members);
  const triangles = trianglesOf([{ positions, indices }]);
  const flatArea = ({ a, b, c }) => b.clone().sub(a).cross(c.clone().sub(a)).y / 2;
  expect(Math.min(...triangles.map(flatArea))).toBeGreaterThan(0);
  const total = (areas) => areas.reduce((sum, area) => sum + area);
  expect(total(triangles.map(flatArea))).toBeCloseTo(total(members.map((at) => areaOf(polygons[at]))), 1);

  const edgesOf = (at) => [0, 1, 2].map((n) => [indices[3 * at + n], indices[3 * at + ((n + 1) % 3)]]);
  const byEdge = new Map(triangles.flatMap((_, at) => edgesOf(at).map((edge) => [edge.join(), at])));
  const reached = new Set([0]);
  for (const at of reached)
    for (const edge of edgesOf(at)) reached.add(byEdge.get(edge.toReversed().join()) ?? at);
  expect(reached.size).toBe(triangles.length);
});
