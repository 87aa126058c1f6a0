import { BufferAttribute, BufferGeometry } from "three";
import type { DrawnPart } from "../../level/drawn-part.ts";

/** The names that three's GLTFLoader gives. Any other is glTF's own in lower case. */
const ATTRIBUTE_NAMES: Readonly<Record<string, string>> = {
  TEXCOORD_0: "uv",
  TEXCOORD_1: "uv1",
  TEXCOORD_2: "uv2",
  TEXCOORD_3: "uv3",
  COLOR_0: "color",
};

/** Shares the part's arrays. */
export function createGeometry({ attributes, indices }: DrawnPart): BufferGeometry {
  const geometry = new BufferGeometry();
  for (const [name, { values, size }] of attributes)
    geometry.setAttribute(ATTRIBUTE_NAMES[name] ?? name.toLowerCase(), new BufferAttribute(values, size));
  return indices ? geometry.setIndex(new BufferAttribute(indices, 1)) : geometry;
}
