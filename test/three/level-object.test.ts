import { Box3, Matrix4, NoColorSpace, Raycaster, SRGBColorSpace, Triangle, Vector3 } from "three";
import { describe, expect, it } from "vitest";
import { centreOfCell } from "../../src/index.ts";
import { LevelObject, markersOf, NavmeshHelper, PathHelper } from "../../src/three/index.ts";
import { placedMesh } from "../../src/tools/index.ts";
import { trianglesOf } from "../io/fixtures/measure.ts";
import { cornersOf, drawnTriangles, kit, level, post, posts } from "./posts.ts";

const expected = (shown) =>
  cornersOf(trianglesOf(shown.placements.flatMap((placement) => placedMesh(shown, placement, post.mesh))));
const hitFromAbove = (object, x, z) =>
  new Raycaster(new Vector3(x, 50, z), new Vector3(0, -1, 0)).intersectObject(object)[0];

describe("LevelObject", () => {
  it("draws every orientation in its place, with two meshes and no mirroring matrix", () => {
    const object = new LevelObject(level);
    expect(object.children.map(({ name, count }) => [name, count])).toEqual([
      ["post", 4],
      ["post (mirrored)", 4],
    ]);
    for (const mesh of object.children)
      for (let at = 0; at < 4; at++) expect(mesh.getMatrixAt(at, new Matrix4()).determinant()).toBe(1);
    expect(cornersOf(drawnTriangles(object))).toEqual(expected({ ...level, placements: posts }));
  });

  it.each([true, false])("lights a mirrored module from outside (normals in the file: %s)", (hasNormals) => {
    const mesh = post.mesh.map((part) => ({ ...part, normals: hasNormals ? part.normals : undefined }));
    const object = new LevelObject({ ...level, kit: { ...kit, modules: [{ ...post, mesh }] } });
    const { index, attributes } = object.getObjectByName("post (mirrored)").geometry;
    const centre = new Box3().setFromBufferAttribute(attributes.position).getCenter(new Vector3());
    for (let first = 0; first < 36; first += 3) {
      const [a, b, c] = [0, 1, 2].map((corner) => index?.getX(first + corner) ?? first + corner);
      const triangle = new Triangle().setFromAttributeAndIndices(attributes.position, a, b, c);
      const winding = triangle.getNormal(new Vector3());
      expect(winding.dot(triangle.a.clone().sub(centre))).toBeGreaterThan(0);
      expect(winding.dot(new Vector3().fromBufferAttribute(attributes.normal, a))).toBeCloseTo(1);
    }
  });

  it("is updated in place as the level grows, moves and shrinks", () => {
    const object = new LevelObject({ ...level, placements: posts.slice(0, 1) });
    const { geometry, material } = object.children[0];
    const far = { ...posts[0], cell: [40, 0, 40] };
    for (const placements of [posts, [far], posts.slice(1, 3), [far, posts[0]]]) {
      object.update({ ...level, placements });
      expect(cornersOf(drawnTriangles(object))).toEqual(expected({ ...level, placements }));
      expect(object.getObjectByName("post").geometry).toBe(geometry);
      expect(object.getObjectByName("post").material).toBe(material);
      expect(hitFromAbove(object, 81.6, 162.6) !== undefined).toBe(placements.includes(far));
    }
    expect(object.getObjectsByProperty("isInstancedMesh", true)).toHaveLength(1);
  });

  it("tells the placement that a ray hit", () => {
    const object = new LevelObject(level);
    for (const placement of posts) {
      const box = new Box3().setFromArray(placedMesh(level, placement, post.mesh)[0].positions);
      const { x, z } = box.getCenter(new Vector3());
      expect(object.placementAt(hitFromAbove(object, x, z))).toBe(placement);
    }
    expect(new LevelObject(level).placementAt({ object: object.children[0], instanceId: 0 })).toBeUndefined();
  });

  it("merges a bent level into one mesh for each material, and still tells placements apart", () => {
    const placements = Array.from({ length: 24 }, (_, at) => ({ ...posts[at % 8], cell: [at, 0, 0] }));
    const sphere = { kit, size: [24, 1, 1], topology: { type: "sphere", divisions: 2 }, placements };
    const object = new LevelObject(sphere);
    expect(object.children).toHaveLength(1);
    expect(cornersOf(drawnTriangles(object))).toEqual(expected(sphere));
    expect(object.placementAt({ object: object.children[0], faceIndex: 12 * 5 + 3 })).toBe(placements[5]);
    expect(object.update(level).children).toHaveLength(2);
  });

  it("shows nothing for a module that the kit has lost", () => {
    const placements = [{ ...posts[0], module: "lost" }, posts[1]];
    expect(drawnTriangles(new LevelObject({ ...level, placements }))).toHaveLength(12);
  });

  it("draws plain colours in one call, unless it is to keep the materials", () => {
    const painted = (name, colour, more = {}) => ({ ...post.mesh[0], material: { name, colour, ...more } });
    const mesh = [
      painted("red", [1, 0, 0, 1]),
      { ...painted("blue", [0, 0, 0.5, 1]), colours: new Float32Array(72).fill(0.5) },
      painted("glass", [1, 1, 1, 0.5], { alphaMode: "BLEND" }),
    ];
    const shown = { ...level, kit: { ...kit, modules: [{ ...post, mesh }] }, placements: [posts[0]] };
    const namesOf = ({ children }) => children.map(({ material }) => material.name);
    const object = new LevelObject(shown);
    expect(namesOf(object)).toEqual(["vertex colours", "glass"]);
    const { array } = object.children[0].geometry.attributes.color;
    expect([...array.slice(0, 3), ...array.slice(-3)]).toEqual([1, 0, 0, 0, 0, 0.25]);
    expect(namesOf(new LevelObject(shown, { keepMaterials: true }))).toEqual(["red", "blue", "glass"]);
  });

  it("passes on every map, as colour or as data", () => {
    const [part] = post.mesh;
    const { texture } = part.material;
    const maps = { normalMap: texture, metalRoughMap: texture, occlusionMap: texture, emissiveMap: texture };
    const modules = [{ ...post, mesh: [{ ...part, material: { ...part.material, ...maps } }] }];
    const { material } = new LevelObject({ ...level, kit: { ...kit, modules } }).children[0];
    for (const map of ["map", "emissiveMap"]) expect(material[map].colorSpace).toBe(SRGBColorSpace);
    for (const map of ["normalMap", "roughnessMap", "metalnessMap", "aoMap"])
      expect(material[map].colorSpace).toBe(NoColorSpace);
  });

  it.each([
    ["disposed of", (object) => object.dispose()],
    ["given another kit", (object) => object.update({ ...level, kit: { ...kit }, placements: [] })],
  ])("frees all that it made when %s, and can be used again", (_, end) => {
    const object = new LevelObject(level);
    const alive = new Set(
      object.children.flatMap((mesh) => [mesh, mesh.geometry, mesh.material, mesh.material.map]),
    );
    expect(alive.size).toBe(6);
    for (const resource of alive) resource.addEventListener("dispose", () => alive.delete(resource));
    end(object);
    expect([alive.size, object.children.length]).toEqual([0, 0]);
    expect(drawnTriangles(object.update(level))).toHaveLength(96);
  });
});

it("markers stand where tagged modules do, turned as they are", () => {
  const markers = markersOf(level, "spawn");
  expect(markers.map(({ position }) => position.toArray())).toEqual(
    posts.map(({ cell }) => centreOfCell(level, cell)),
  );
  expect(new Vector3(1, 0, 0).applyQuaternion(markers[1].quaternion).z).toBeCloseTo(-1);
  expect(markersOf(level)).toEqual(markers);
  expect(markersOf(level, "objective")).toEqual([]);
});

it("helpers cover what they show, and no ray hits them", () => {
  const vertices = [
    [0, 0, 0],
    [0, 0, 2],
    [3, 0, 2],
    [3, 0, 0],
  ];
  const navmesh = new NavmeshHelper({ polygons: [{ vertices }] });
  expect(drawnTriangles(navmesh).reduce((sum, triangle) => sum + triangle.getArea(), 0)).toBe(6);
  const path = new PathHelper(
    [
      {
        points: [
          [0, 0, 1],
          [4, 0, 1],
        ],
      },
      { points: [] },
    ],
    { width: 1 },
  );
  const { min, max } = new Box3().setFromObject(path);
  expect([min.x, min.z, max.x, max.z]).toEqual([-0.5, 0.5, 4.5, 1.5]);
  expect([navmesh, path].map((helper) => hitFromAbove(helper, 1, 1))).toEqual([undefined, undefined]);
});
