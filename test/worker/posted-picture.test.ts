import { expect, it } from "vitest";
import { LevelObject } from "../../src/three/index.ts";
import { exportPicture, importPicture } from "../../src/worker/posted-picture.ts";
import { cornersOf, drawnMeshes, drawnTriangles, kit, level, post } from "../three/posts.ts";

const [textured] = post.mesh;
const red = { ...textured, normals: undefined, material: { name: "red", colour: [1, 0, 0, 1] } };

/** A level of a new kit, and its picture as a worker with a copy of that kit posts it. */
function postedLevel() {
  const shown = { ...level, kit: { ...kit, modules: [{ ...post, mesh: [red, textured] }] } };
  const picture = structuredClone(exportPicture(structuredClone(shown)));
  const arrays = [...picture.bodies.values()]
    .flat()
    .map(({ attributes }) => attributes.get("POSITION").values);
  importPicture(shown, picture);
  return { shown, picture, arrays };
}

const positionsOf = (object) => object.children.map(({ geometry }) => geometry.attributes.position.array);
const looksOf = (object) =>
  object.children.map(({ geometry, material }) => [
    geometry.toJSON().data,
    material.name,
    material.map?.name,
  ]);

it("a level is drawn from what the worker prepared, once, and looks the same", () => {
  const { shown, arrays } = postedLevel();
  const [first, second] = [new LevelObject(shown), new LevelObject(shown)];
  expect(positionsOf(first).map((array) => arrays.indexOf(array))).toEqual([0, 1, 2, 3]);
  expect(positionsOf(second).map((array) => arrays.indexOf(array))).toEqual([-1, -1, -1, -1]);
  expect(looksOf(first)).toEqual(looksOf(second));
  expect(cornersOf(drawnTriangles(first))).toEqual(cornersOf(drawnTriangles(second)));
  expect(drawnMeshes(first)).toHaveLength(2);
});

it("no texture is posted again", () => {
  const [body] = postedLevel().picture.bodies.values();
  expect(body.map(({ material }) => material.name ?? material)).toEqual(["vertex colours", 1]);
});

it("a level that keeps its materials does not use it", () => {
  const object = new LevelObject(postedLevel().shown, { keepMaterials: true });
  expect(object.children[0].material.name).toBe("red");
});
