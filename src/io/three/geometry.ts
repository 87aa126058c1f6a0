import { BufferAttribute, BufferGeometry } from "three";
import { listAttributes } from "../../kit/geometry/vertex-attributes.ts";
import type { MeshPart } from "../../kit/mesh.ts";

/** The names that three's GLTFLoader gives. Any other is glTF's own in lower case. */
const ATTRIBUTE_NAMES: Readonly<Record<string, string>> = {
  TEXCOORD_0: "uv",
  TEXCOORD_1: "uv1",
  TEXCOORD_2: "uv2",
  TEXCOORD_3: "uv3",
  COLOR_0: "color",
};

/** Shares the part's arrays. A part without normals gets flat ones, which shadows and post-processing need. */
export function createGeometry(part: MeshPart): BufferGeometry {
  const geometry = new BufferGeometry();
  for (const [name, { values, size }] of listAttributes(part)) {
    const attribute = new BufferAttribute(part.normals ? values : byCorner(values, size, part.indices), size);
    geometry.setAttribute(ATTRIBUTE_NAMES[name] ?? name.toLowerCase(), attribute);
  }
  if (part.normals) return geometry.setIndex(new BufferAttribute(part.indices, 1));
  return geometry.setAttribute(
    "normal",
    new BufferAttribute(flatNormals(geometry.attributes.position.array), 3),
  );
}

// These two do what three's `toNonIndexed` and `computeVertexNormals` do. Those are slow until the engine has compiled
// them, and a game runs them once, on its main thread.

function byCorner(values: Float32Array, size: number, indices: Uint32Array): Float32Array {
  const picked = new Float32Array(indices.length * size);
  for (let corner = 0, to = 0; corner < indices.length; corner++)
    for (let from = indices[corner] * size, end = from + size; from < end; from++)
      picked[to++] = values[from];
  return picked;
}

function flatNormals(corners: ArrayLike<number>): Float32Array {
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
