import { type Box3, Triangle, Vector3 } from "three";
import type { PlacedNode } from "../placed-node.ts";

/** How far a triangle may be from the lowest plane and lie in it, as a share of the box's diagonal. */
const TOLERANCE = 1e-3;

/** The area of the triangles that lie in the low side of `bounds` along an axis. */
export function baseArea(meshes: readonly PlacedNode[], axis: "y" | "z", bounds: Box3): number {
  const limit = bounds.min[axis] + TOLERANCE * bounds.getSize(new Vector3()).length();
  const triangle = new Triangle();
  const corners = [triangle.a, triangle.b, triangle.c];
  let area = 0;
  for (const { node, world } of meshes)
    for (const { positions, indices } of node.parts)
      for (let at = 0; at < indices.length; at += 3) {
        const isLow = (corner: Vector3, offset: number): boolean =>
          corner.fromArray(positions, 3 * indices[at + offset]).applyMatrix4(world)[axis] <= limit;
        if (corners.every(isLow)) area += triangle.getArea();
      }
  return area;
}
