import type { Vec3 } from "../../topology/space.ts";
import type { Mesh } from "../mesh.ts";
import { type Orientation, orientPoint } from "../orientation.ts";

/** Applied in this order: scale, mirror, turn, move. */
export interface MeshTransform extends Partial<Orientation> {
  readonly scale?: number;
  readonly by?: Vec3;
}

export function moveMesh(
  mesh: Mesh,
  { scale = 1, turns = 0, mirrored = false, by = [0, 0, 0] }: MeshTransform,
): Mesh {
  const isOriented = turns !== 0 || mirrored;
  if (!isOriented && scale === 1 && by.every((distance) => distance === 0)) return mesh;
  const [xx, , xz] = orientPoint([1, 0, 0], { turns, mirrored });
  const [zx, , zz] = orientPoint([0, 0, 1], { turns, mirrored });
  const apply = (from: Float32Array, factor: number, shift: Vec3): Float32Array => {
    const to = new Float32Array(from.length);
    for (let at = 0; at < from.length; at += 3) {
      to[at] = (from[at] * xx + from[at + 2] * zx) * factor + shift[0];
      to[at + 1] = from[at + 1] * factor + shift[1];
      to[at + 2] = (from[at] * xz + from[at + 2] * zz) * factor + shift[2];
    }
    return to;
  };
  return mesh.map((part) => ({
    ...part,
    positions: apply(part.positions, scale, by),
    ...(isOriented && part.normals && { normals: apply(part.normals, 1, [0, 0, 0]) }),
    ...(mirrored && { indices: reverseWinding(part.indices) }),
  }));
}

/** Swaps each triangle's second and third corners. */
export function reverseWinding(indices: Uint32Array): Uint32Array {
  return indices.map((_, corner) => indices[corner + [0, 1, -1][corner % 3]]);
}
