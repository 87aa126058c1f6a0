import { Box3, Triangle, Vector3 } from "three";
import type { Mesh } from "../kit/mesh.ts";
import type { Vec3 } from "../topology/space.ts";

/** A face whose normal points down by less than this is a wall. */
const UPRIGHT_TOLERANCE = 0.01;
const CORNER_SWAP = [0, 3, -3];

/** Nine numbers a triangle, as in every list here. */
export function trianglesOfMesh(mesh: Mesh): Float32Array {
  const most = mesh.reduce(
    (sum, { indices, material }) => sum + indices.length * (material.doubleSided ? 6 : 3),
    0,
  );
  const triangles = new Float32Array(most);
  let end = 0;
  for (const { positions, indices, material } of mesh) {
    for (let corner = 0; corner < indices.length; corner++) {
      const vertex = indices[corner] * 3;
      triangles[end++] = positions[vertex];
      triangles[end++] = positions[vertex + 1];
      triangles[end++] = positions[vertex + 2];
      // Seen from above, a double-sided face is floor whichever way it is wound.
      if (!material.doubleSided || corner % 3 < 2 || !facesDown(triangles, end - 9)) continue;
      for (let at = 0; at < 9; at++)
        triangles[end + at] = triangles[end - 9 + at + CORNER_SWAP[Math.floor(at / 3)]];
      end += 9;
    }
  }
  return end === most ? triangles : triangles.slice(0, end);
}

/** The triangle whose nine numbers start at `at`. */
export function readTriangle(triangles: ArrayLike<number>, at: number, target = new Triangle()): Triangle {
  target.a.fromArray(triangles, at);
  target.b.fromArray(triangles, at + 3);
  target.c.fromArray(triangles, at + 6);
  return target;
}

const face = new Triangle();
const normal = new Vector3();

function facesDown(triangles: Float32Array, at: number): boolean {
  return readTriangle(triangles, at, face).getNormal(normal).y < -UPRIGHT_TOLERANCE;
}

/** `Box3.setFromArray` makes several calls for each point, which is slow until the engine has compiled them. */
export function boundsOf(points: Float32Array): Box3 {
  const bounds = new Box3();
  for (let axis = 0; axis < 3; axis++) {
    let min = Infinity;
    let max = -Infinity;
    for (let at = axis; at < points.length; at += 3) {
      if (points[at] < min) min = points[at];
      if (points[at] > max) max = points[at];
    }
    bounds.min.setComponent(axis, min);
    bounds.max.setComponent(axis, max);
  }
  return bounds;
}

/** The triangles with their x and z axes pointing these ways. */
export function mapTriangles(
  triangles: Float32Array,
  [xx, , xz]: Vec3,
  [zx, , zz]: Vec3,
  mirrors: boolean,
): Float32Array {
  const oriented = new Float32Array(triangles.length);
  for (let at = 0; at < triangles.length; at += 3) {
    // Mirroring reverses the winding, which swapping the last two corners puts right.
    const from = mirrors ? at + CORNER_SWAP[(at / 3) % 3] : at;
    oriented[at] = triangles[from] * xx + triangles[from + 2] * zx;
    oriented[at + 1] = triangles[from + 1];
    oriented[at + 2] = triangles[from] * xz + triangles[from + 2] * zz;
  }
  return oriented;
}

/** A 64-bit hash of the numbers, and their count. */
export function digestOf(triangles: Float32Array): string {
  const bits = new Int32Array(triangles.buffer);
  let first = 0;
  let second = 0;
  for (let at = 0; at < bits.length; at++) {
    first = Math.imul(first ^ (first >>> 15) ^ bits[at], 0x85ebca6b);
    second = Math.imul((second ^ (second >>> 13)) + bits[at] + (first >>> 16), 0xc2b2ae35);
  }
  return `${bits.length} ${first} ${second}`;
}
