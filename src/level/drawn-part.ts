import { type Bounds, boundsOf } from "../kit/geometry/bounds.ts";
import { listAttributes } from "../kit/geometry/vertex-attributes.ts";
import type { Material, MeshPart, VertexAttribute } from "../kit/mesh.ts";

/** A part as a renderer takes it. */
export interface DrawnPart {
  readonly material: Material;
  /** By glTF's names. */
  readonly attributes: ReadonlyMap<string, VertexAttribute>;
  /** Without them, every three vertices are a triangle. */
  readonly indices?: Uint32Array;
  readonly bounds?: Bounds;
}

/** Shares the part's arrays. A part without normals gets flat ones, which shadows and post-processing need. */
export function toDrawnPart(part: MeshPart): DrawnPart {
  const { material, indices } = part;
  const attributes = listAttributes(part);
  const bounds = boundsOf([part]);
  if (part.normals) return { material, attributes, indices, bounds };
  for (const [name, { values, size }] of attributes)
    attributes.set(name, { size, values: byCorner(values, size, indices) });
  const corners = attributes.get("POSITION") as VertexAttribute;
  attributes.set("NORMAL", { size: 3, values: flatNormals(corners.values) });
  return { material, attributes, bounds };
}

// These two do what three's `toNonIndexed` and `computeVertexNormals` do. Those take several times as long
// before the engine has compiled them, and a game runs them only once.

function byCorner(values: Float32Array, size: number, indices: Uint32Array): Float32Array {
  const picked = new Float32Array(indices.length * size);
  for (let corner = 0, to = 0; corner < indices.length; corner++)
    for (let from = indices[corner] * size, end = from + size; from < end; from++)
      picked[to++] = values[from];
  return picked;
}

function flatNormals(corners: Float32Array): Float32Array {
  const normals = new Float32Array(corners.length);
  for (let a = 0, b = 3, c = 6; a < corners.length; a += 9, b += 9, c += 9) {
    const ux = corners[c] - corners[b];
    const uy = corners[c + 1] - corners[b + 1];
    const uz = corners[c + 2] - corners[b + 2];
    const vx = corners[a] - corners[b];
    const vy = corners[a + 1] - corners[b + 1];
    const vz = corners[a + 2] - corners[b + 2];
    const x = uy * vz - uz * vy;
    const y = uz * vx - ux * vz;
    const z = ux * vy - uy * vx;
    const length = Math.sqrt(x * x + y * y + z * z) || 1;
    normals[a] = normals[b] = normals[c] = x / length;
    normals[a + 1] = normals[b + 1] = normals[c + 1] = y / length;
    normals[a + 2] = normals[b + 2] = normals[c + 2] = z / length;
  }
  return normals;
}
