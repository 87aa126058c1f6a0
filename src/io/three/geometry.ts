import { BufferAttribute, BufferGeometry } from "three";
import type { MeshPart } from "../../kit/mesh.ts";

/** Shares the part's arrays. A part without normals gets flat ones, which shadows and post-processing need. */
export function createGeometry({ positions, indices, normals, uvs, colours }: MeshPart): BufferGeometry {
  const geometry = new BufferGeometry()
    .setIndex(new BufferAttribute(indices, 1))
    .setAttribute("position", new BufferAttribute(positions, 3));
  if (uvs) geometry.setAttribute("uv", new BufferAttribute(uvs, 2));
  if (colours) geometry.setAttribute("color", new BufferAttribute(colours, 3));
  if (normals) return geometry.setAttribute("normal", new BufferAttribute(normals, 3));
  const flat = geometry.toNonIndexed();
  flat.computeVertexNormals();
  return flat;
}
