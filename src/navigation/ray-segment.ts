import { Ray, Triangle, Vector3 } from "three";
import { readTriangle } from "./triangle-lists.ts";
import type { CollisionShape, PlacedShape } from "./triangles.ts";

const LEAF_TRIANGLES = 4;
/** A box is its least x, y and z, and then its greatest. */
const BOX_SIZE = 6;
/** In metres: boxes are taken to be this much larger, so that rounding loses no ray that grazes one. */
const PADDING = 1e-6;

/**
 * Boxes round ever shorter runs of a shape's triangles. Node 1 is the root, and node n has the children 2n and 2n + 1.
 * Triangles that follow each other in a mesh mostly lie near each other, so nothing is sorted. A check casts only a
 * few rays at each shape, and three-mesh-bvh takes longer to build its better trees than those rays take.
 */
const trees = new WeakMap<CollisionShape, Float32Array>();

/** The nodes that a search has yet to visit. It is deeper than any tree. */
const pending = new Int32Array(64);
const corners = new Triangle();
const point = new Vector3();
const local = new Ray();

/** A ray of some length, which is cut short at each triangle that it meets. */
export class RaySegment {
  readonly #ray: Ray;
  /** One over each component of the direction. */
  readonly #inverse: Vector3;
  length: number;

  constructor(origin: Vector3, direction: Vector3, length: number) {
    this.#ray = new Ray(origin, direction);
    this.#inverse = new Vector3(1 / direction.x, 1 / direction.y, 1 / direction.z);
    this.length = length;
  }

  /** The nearest triangle that it meets on either side, as an index into the shape's numbers, or -1. */
  castAt({ shape, origin, bounds: { min, max } }: PlacedShape): number {
    const start = this.#ray.origin;
    if (!this.#meetsBox(start, min.x, min.y, min.z, max.x, max.y, max.z)) return -1;
    local.origin.set(start.x - origin[0], start.y - origin[1], start.z - origin[2]);
    local.direction.copy(this.#ray.direction);
    return this.#search(shape.triangles, treeOf(shape));
  }

  #search(triangles: Float32Array, boxes: Float32Array): number {
    const leaves = boxes.length / BOX_SIZE / 2;
    let nearest = -1;
    pending[0] = 1;
    for (let count = 1; count > 0; ) {
      const node = pending[--count];
      const at = node * BOX_SIZE;
      const isEmpty = boxes[at] > boxes[at + 3];
      if (
        isEmpty ||
        !this.#meetsBox(
          local.origin,
          boxes[at],
          boxes[at + 1],
          boxes[at + 2],
          boxes[at + 3],
          boxes[at + 4],
          boxes[at + 5],
        )
      )
        continue;
      if (node < leaves) {
        pending[count++] = 2 * node + 1;
        pending[count++] = 2 * node;
        continue;
      }
      const first = (node - leaves) * LEAF_TRIANGLES * 9;
      const end = Math.min(triangles.length, first + LEAF_TRIANGLES * 9);
      for (let triangle = first; triangle < end; triangle += 9) {
        const { a, b, c } = readTriangle(triangles, triangle, corners);
        if (!local.intersectTriangle(a, b, c, false, point)) continue;
        const distance = local.origin.distanceTo(point);
        if (distance > this.length || (distance === this.length && nearest >= 0)) continue;
        this.length = distance;
        nearest = triangle;
      }
    }
    return nearest;
  }

  #meetsBox(
    start: Vector3,
    minX: number,
    minY: number,
    minZ: number,
    maxX: number,
    maxY: number,
    maxZ: number,
  ): boolean {
    const inverse = this.#inverse;
    const lowX = (minX - PADDING - start.x) * inverse.x;
    const highX = (maxX + PADDING - start.x) * inverse.x;
    const lowY = (minY - PADDING - start.y) * inverse.y;
    const highY = (maxY + PADDING - start.y) * inverse.y;
    const lowZ = (minZ - PADDING - start.z) * inverse.z;
    const highZ = (maxZ + PADDING - start.z) * inverse.z;
    const entry = Math.max(0, Math.min(lowX, highX), Math.min(lowY, highY), Math.min(lowZ, highZ));
    const exit = Math.min(this.length, Math.max(lowX, highX), Math.max(lowY, highY), Math.max(lowZ, highZ));
    return entry <= exit;
  }
}

function treeOf(shape: CollisionShape): Float32Array {
  let boxes = trees.get(shape);
  if (!boxes) {
    boxes = buildTree(shape.triangles);
    trees.set(shape, boxes);
  }
  return boxes;
}

function buildTree(triangles: Float32Array): Float32Array {
  const leafSize = LEAF_TRIANGLES * 9;
  let leaves = 1;
  while (leaves * leafSize < triangles.length) leaves *= 2;
  const boxes = new Float32Array(2 * leaves * BOX_SIZE);
  for (let leaf = 0, from = 0; leaf < leaves; leaf++, from += leafSize) {
    const end = Math.min(triangles.length, from + leafSize);
    for (let axis = 0, box = (leaves + leaf) * BOX_SIZE; axis < 3; axis++) {
      let min = Infinity;
      let max = -Infinity;
      for (let at = from + axis; at < end; at += 3) {
        if (triangles[at] < min) min = triangles[at];
        if (triangles[at] > max) max = triangles[at];
      }
      boxes[box + axis] = min;
      boxes[box + axis + 3] = max;
    }
  }
  for (let box = (leaves - 1) * BOX_SIZE; box > 0; box -= BOX_SIZE) {
    for (let axis = 0, child = 2 * box; axis < 3; axis++, child++) {
      boxes[box + axis] = Math.min(boxes[child], boxes[child + BOX_SIZE]);
      boxes[box + axis + 3] = Math.max(boxes[child + 3], boxes[child + BOX_SIZE + 3]);
    }
  }
  return boxes;
}
