import { Matrix4, Quaternion, Vector3 } from "three";
import { transformPart } from "../kit/geometry/transform-part.ts";
import type { Mesh, ModelContent, ModuleNode } from "../kit/mesh.ts";
import { groupBy } from "../util/grouping.ts";

/** Which of a module's nodes get their triangles as a mesh of their own: none, those marked `separate`, or all. */
export type Separation = "none" | "marked" | "all";

/** A node as a scene graph holds it, relative to its parent. Its scale is never negative or zero. */
export interface LocalNode extends Omit<ModuleNode, "matrix"> {
  readonly translation: [number, number, number];
  readonly rotation: [number, number, number, number];
  readonly scale: [number, number, number];
  /** In its own space. Empty if it has no triangles, or if they are merged into the module's body. */
  readonly mesh: Mesh;
  /** Whether triangles of its own, or of a node below it, are merged into the body. */
  readonly isMerged: boolean;
}

/** Numbers this near to a whole one are taken for it, which hides the rounding of inverted matrices. */
const ROUNDING = 1e-9;

/** The parts that are drawn as the module itself, and not by one of its nodes. */
export function bodyOf({ mesh, nodes = [] }: ModelContent, separation: Separation): Mesh {
  const isSeparate = findSeparate(nodes, separation);
  return mesh.filter(({ node }) => node === undefined || !isSeparate[node]);
}

/** A module's nodes, in their order. With `bodyOf`, their meshes make up the module's. */
export function toLocalNodes({ mesh, nodes = [] }: ModelContent, separation: Separation): LocalNode[] {
  const isSeparate = findSeparate(nodes, separation);
  const partsOf = groupBy(mesh, ({ node }) => node);
  const merged = new Set([...partsOf.keys()].filter((node) => node !== undefined && !isSeparate[node]));
  for (const node of merged) if (node !== undefined) merged.add(nodes[node].parent);
  const inverses: Matrix4[] = [];
  return nodes.map(({ matrix, ...node }, at) => {
    const toParent = node.parent === undefined ? new Matrix4() : inverses[node.parent];
    const { position, quaternion, scale } = decompose(new Matrix4().fromArray(matrix).premultiply(toParent));
    inverses[at] = new Matrix4().compose(position, quaternion, scale).invert().multiply(toParent);
    const parts = isSeparate[at] ? (partsOf.get(at) ?? []) : [];
    return {
      ...node,
      translation: tidy(position.toArray()),
      rotation: tidy(quaternion.toArray()),
      scale: tidy(scale.toArray()),
      isMerged: merged.has(at),
      mesh: parts.map((part) => transformPart(part, inverses[at])),
    };
  });
}

/** What is below a separate node moves with it, so it is separate too. */
function findSeparate(nodes: readonly ModuleNode[], separation: Separation): boolean[] {
  if (separation !== "marked") return nodes.map(() => separation === "all");
  const found: boolean[] = [];
  for (const { separate = false, parent } of nodes)
    found.push(separate || (parent !== undefined && found[parent]));
  return found;
}

/**
 * Unlike `Matrix4.decompose`, this takes a matrix that mirrors, shears or flattens. It keeps the z axis, along which a
 * node faces and a light shines, and then the y axis as nearly as it can. A mirror image has its x axis reversed.
 */
function decompose(matrix: Matrix4): { position: Vector3; quaternion: Quaternion; scale: Vector3 } {
  const [x, y, z] = [0, 1, 2].map((column) => new Vector3().setFromMatrixColumn(matrix, column));
  const scale = new Vector3(...[x, y, z].map((axis) => (axis.length() > ROUNDING ? axis.length() : 1)));
  const firstUsable = (...directions: Vector3[]): Vector3 =>
    (directions.find((direction) => direction.length() > ROUNDING) ?? directions[0]).normalize();
  const forward = firstUsable(z, x.clone().cross(y), new Vector3(0, 0, 1));
  const ups = [y, forward.clone().cross(x), new Vector3(0, 1, 0), new Vector3(0, 0, 1)];
  const up = firstUsable(...ups.map((direction) => direction.projectOnPlane(forward)));
  const basis = new Matrix4().makeBasis(up.clone().cross(forward), up, forward);
  const quaternion = new Quaternion().setFromRotationMatrix(basis).normalize();
  return { position: new Vector3().setFromMatrixPosition(matrix), quaternion, scale };
}

function tidy<List extends number[]>(values: List): List {
  const near = (value: number): number =>
    Math.abs(value - Math.round(value)) < ROUNDING ? Math.round(value) + 0 : value;
  return values.map(near) as List;
}
