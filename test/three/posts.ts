import { Matrix4, Triangle } from "three";
import { boxDocument, toGlb } from "../io/fixtures/gltf.ts";
import { read, rounded } from "../io/fixtures/measure.ts";

const built = boxDocument();
built.add("post", [0.2, 0, 0.5], [1, 1, 0.75]);
built.paint();
const [{ mesh }] = (await read({ "kit/post.glb": await toGlb(built) })).models;

/** A textured box that stands off its cell's centre, so that each orientation puts it elsewhere. */
export const post = { name: "post", tags: ["spawn"], mesh };
export const kit = {
  name: "posts",
  cellSize: [2, 3, 4],
  modules: [post, { name: "air", tags: [], mesh: [] }],
};
export const posts = Array.from({ length: 8 }, (_, x) => ({
  cell: [x, 1, 2],
  module: "post",
  turns: x % 4,
  mirrored: x > 3,
}));
export const air = { cell: [0, 0, 0], module: "air", turns: 0, mirrored: false };
export const level = { kit, size: [8, 2, 3], placements: [...posts, air] };

/** The triangles that three.js would draw, in world coordinates. */
export function drawnTriangles(root) {
  const triangles = [];
  root.updateMatrixWorld(true);
  root.traverse((object) => {
    if (!object.isMesh) return;
    const { index, attributes } = object.geometry;
    for (let instance = 0; instance < object.count; instance++) {
      const own = object.isInstancedMesh ? object.getMatrixAt(instance, new Matrix4()) : new Matrix4();
      const positions = attributes.position.clone().applyMatrix4(own.premultiply(object.matrixWorld));
      for (let first = 0; first < (index ?? positions).count; first += 3) {
        const corners = [0, 1, 2].map((corner) => index?.getX(first + corner) ?? first + corner);
        triangles.push(new Triangle().setFromAttributeAndIndices(positions, ...corners));
      }
    }
  });
  return triangles;
}

/** Comparable whatever the order of the triangles, but not if one is wound the other way. */
export const cornersOf = (triangles) =>
  triangles.map(({ a, b, c }) => rounded([...a, ...b, ...c]).join()).sort();
