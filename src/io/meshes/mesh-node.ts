import { Box3, Matrix3, Matrix4, Vector3 } from "three";
import type { Extras, Mesh, MeshPart, ModuleLight } from "../../kit/mesh.ts";

/** A mesh file's hierarchy, as the reader of every format gives it. Cameras are left out. */
export interface MeshNode {
  readonly name: string;
  /** From its own space to its parent's. */
  readonly matrix: Matrix4;
  /** In its own space. */
  readonly parts: Mesh;
  readonly children: readonly MeshNode[];
  /** The custom properties that its author gave it. */
  readonly extras?: Extras;
  /** Its numbers are brought into range later. */
  readonly light?: ModuleLight;
  /** An animation in the file moves it. */
  readonly animated?: boolean;
  /** Its own parts are collision meshes: "only" that, or "also" drawn. */
  readonly collision?: "only" | "also";
  /** Its translation is mixed with the offset that unpacks quantised positions, so it marks no origin. */
  readonly quantised?: boolean;
  /** An OBJ group, a bone or a GPU instance, which is usually a part of something and not a thing of its own. */
  readonly isGroup?: boolean;
  /** A root of a level that Levelwave exported. */
  readonly isLevel?: boolean;
}

/** Every part at and below `node`, with `matrix` taking the node's own space to the result's. */
export function flatten(node: MeshNode, matrix: Matrix4): MeshPart[] {
  return [
    ...node.parts.map((part) => transformPart(part, matrix)),
    ...node.children.flatMap((child) => flatten(child, matrix.clone().multiply(child.matrix))),
  ];
}

export function countTriangles(nodes: readonly MeshNode[]): number {
  let count = 0;
  for (const { parts, children } of nodes) {
    for (const { indices } of parts) count += indices.length / 3;
    count += countTriangles(children);
  }
  return count;
}

/** A moved copy. A mirroring matrix also reverses the winding, so that every triangle still faces outwards. */
export function transformPart(part: MeshPart, matrix: Matrix4): MeshPart {
  if (matrix.equals(new Matrix4())) return part;
  const normalMatrix = new Matrix3().getNormalMatrix(matrix);
  const determinant = matrix.determinant();
  return {
    ...part,
    positions: mapVectors(part.positions, (point) => point.applyMatrix4(matrix)),
    indices: determinant < 0 ? reverseWinding(part.indices) : part.indices,
    normals:
      part.normals && determinant !== 0
        ? mapVectors(part.normals, (normal) => normal.applyNormalMatrix(normalMatrix))
        : undefined,
  };
}

export function boundsOf(mesh: Mesh): Box3 {
  const box = new Box3();
  for (const { positions } of mesh) box.union(new Box3().setFromArray(positions));
  return box;
}

export function mapVectors(values: Float32Array, change: (vector: Vector3) => Vector3): Float32Array {
  const result = new Float32Array(values.length);
  const vector = new Vector3();
  for (let at = 0; at < values.length; at += 3) change(vector.fromArray(values, at)).toArray(result, at);
  return result;
}

function reverseWinding(indices: Uint32Array): Uint32Array {
  const reversed = indices.slice();
  for (let at = 0; at < indices.length; at += 3) {
    reversed[at + 1] = indices[at + 2];
    reversed[at + 2] = indices[at + 1];
  }
  return reversed;
}
