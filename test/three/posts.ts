import { Frustum, Matrix4, Triangle, Vector3 } from "three";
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

/** Holds every level of these tests. */
const WHOLE_VIEW = new Frustum().setFromProjectionMatrix(
  new Matrix4().makeOrthographic(-1e6, 1e6, 1e6, -1e6, -1e6, 1e6),
);

/** The meshes that three.js would draw in its next frame, each with one call. */
export function drawnMeshes(root) {
  root.updateMatrixWorld(true);
  const below = (object) => [
    object,
    ...object.children.filter(({ visible }) => visible !== false).flatMap(below),
  ];
  return below(root).filter(
    (object) => object.isMesh && (!object.frustumCulled || WHOLE_VIEW.intersectsObject(object)),
  );
}

/** Each instance's matrix, and the corners of the geometry that it shows. */
function instancesOf(mesh) {
  const { index, attributes } = mesh.geometry;
  const whole = { start: 0, count: (index ?? attributes.position).count };
  if (!mesh.getMatrixAt) return [{ ...whole, matrix: new Matrix4() }];
  const ids = Array.from({ length: mesh.instanceCount ?? mesh.count }, (_, id) => id);
  return ids
    .filter((id) => !mesh.isBatchedMesh || mesh.getVisibleAt(id))
    .map((id) => ({
      ...(mesh.isBatchedMesh ? mesh.getGeometryRangeAt(mesh.getGeometryIdAt(id)) : whole),
      matrix: mesh.getMatrixAt(id, new Matrix4()),
    }));
}

/** The triangles that three.js would draw, in world coordinates. */
export function drawnTriangles(root) {
  return drawnMeshes(root).flatMap((mesh) =>
    instancesOf(mesh).flatMap(({ start, count, matrix }) => {
      const { index, attributes } = mesh.geometry;
      matrix.premultiply(mesh.matrixWorld);
      const cornerAt = (at) =>
        new Vector3().fromBufferAttribute(attributes.position, index?.getX(at) ?? at).applyMatrix4(matrix);
      return Array.from(
        { length: count / 3 },
        (_, at) => new Triangle(...[0, 1, 2].map((corner) => cornerAt(start + 3 * at + corner))),
      );
    }),
  );
}

/** Comparable whatever the order of the triangles, but not if one is wound the other way. */
export const cornersOf = (triangles) =>
  triangles.map(({ a, b, c }) => rounded([...a, ...b, ...c]).join()).sort();
