import type { Vec3 } from "../../topology/space.ts";
import type { Mesh } from "../mesh.ts";

export interface Bounds {
  readonly min: Vec3;
  readonly max: Vec3;
}

/** Stands in for the bounds of a mesh without triangles. */
export const EMPTY_BOUNDS: Bounds = { min: [0, 0, 0], max: [0, 0, 0] };

/** The box around a mesh's triangles; undefined if it has none. */
export function boundsOf(mesh: Mesh): Bounds | undefined {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (const { positions, indices } of mesh) {
    for (let corner = 0; corner < indices.length; corner++) {
      for (let axis = 0; axis < 3; axis++) {
        const at = positions[indices[corner] * 3 + axis];
        if (at < min[axis]) min[axis] = at;
        if (at > max[axis]) max[axis] = at;
      }
    }
  }
  return min[0] <= max[0] ? { min, max } : undefined;
}

export function sizeOfBounds({ min, max }: Bounds): Vec3 {
  return [max[0] - min[0], max[1] - min[1], max[2] - min[2]];
}
