import { Matrix3, Vector3 } from "three";
import type { Vec3 } from "../../topology/space.ts";
import type { Mesh } from "../mesh.ts";
import { reverseWinding } from "./move-mesh.ts";

/** Takes a point of an upright module, around the centre of its floor, to its place in the level. */
export type Warp = (point: Vec3) => Vec3;

/** In metres: the step over which a warp's derivative is measured, to transform normals. */
const STEP = 0.001;

/** A mesh with every point moved. Set `mirrors` if the warp does, so that triangles keep facing outwards. */
export function warpMesh(mesh: Mesh, warp: Warp, mirrors = false): Mesh {
  const [jacobian, normal] = [new Matrix3(), new Vector3()];
  return mesh.map((part) => {
    const positions = new Float32Array(part.positions.length);
    const normals = part.normals?.slice();
    for (let at = 0; at < positions.length; at += 3) {
      const [x, y, z] = [part.positions[at], part.positions[at + 1], part.positions[at + 2]];
      const moved = warp([x, y, z]);
      positions.set(moved, at);
      if (!normals) continue;
      const steps: Vec3[] = [warp([x + STEP, y, z]), warp([x, y + STEP, z]), warp([x, y, z + STEP])];
      for (let entry = 0; entry < 9; entry++)
        jacobian.elements[entry] = (steps[Math.floor(entry / 3)][entry % 3] - moved[entry % 3]) / STEP;
      normal.fromArray(normals, at).applyNormalMatrix(jacobian.invert().transpose()).toArray(normals, at);
    }
    const { indices } = part;
    return {
      ...part,
      positions,
      ...(normals && { normals }),
      indices: mirrors ? reverseWinding(indices) : indices,
    };
  });
}
