import { Triangle, Vector3 } from "three";
import type { MeshPart } from "../mesh.ts";
import { pickVertices } from "./vertex-attributes.ts";

/** Triangles share a vertex if the cosine between their normals is above this. */
const SAME_PLANE = 0.99999;

/**
 * Gives a part without normals those of flat shading, by splitting vertices where triangles meet at an angle. An unlit
 * part shows no shading, so its vertices stay shared.
 */
export function withNormals(part: MeshPart): MeshPart {
  if (part.normals) return part;
  const { positions, indices, material } = part;
  const vertices: number[] = [];
  const normals: number[] = [];
  const copiesOf: number[][] = [];
  const [triangle, normal, other] = [new Triangle(), new Vector3(), new Vector3()];
  const split = indices.map((vertex, corner) => {
    if (corner % 3 === 0) {
      triangle.a.fromArray(positions, 3 * vertex);
      triangle.b.fromArray(positions, 3 * indices[corner + 1]);
      triangle.c.fromArray(positions, 3 * indices[corner + 2]);
      if (triangle.getNormal(normal).lengthSq() === 0) normal.set(0, 1, 0);
    }
    copiesOf[vertex] ??= [];
    const known = copiesOf[vertex].findLast(
      (copy) => material.unlit || other.fromArray(normals, 3 * copy).dot(normal) > SAME_PLANE,
    );
    if (known !== undefined) return known;
    normals.push(normal.x, normal.y, normal.z);
    copiesOf[vertex].push(vertices.length);
    return vertices.push(vertex) - 1;
  });
  return { ...pickVertices(part, vertices, split), normals: Float32Array.from(normals), tangents: undefined };
}
