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
  const geometry = new BufferGeometry().setIndex(new BufferAttribute(part.indices, 1));
  for (const [name, { values, size }] of listAttributes(part))
    geometry.setAttribute(ATTRIBUTE_NAMES[name] ?? name.toLowerCase(), new BufferAttribute(values, size));
  if (part.normals) return geometry;
  const flat = geometry.toNonIndexed();
  flat.computeVertexNormals();
  return flat;
}
