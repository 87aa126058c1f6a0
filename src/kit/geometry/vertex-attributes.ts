import { listTextures, type MeshPart, type VertexAttribute } from "../mesh.ts";

/** The members of a part that hold vertex data, with their glTF names and sizes. */
const MEMBERS = [
  ["positions", "POSITION", 3],
  ["normals", "NORMAL", 3],
  ["tangents", "TANGENT", 4],
  ["uvs", "TEXCOORD_0", 2],
  ["colours", "COLOR_0", 3],
] as const;

/** Finds one attribute in any part. */
type AttributeGetter = (part: MeshPart) => Float32Array | undefined;

/** A part with each of its vertex arrays replaced. */
export function mapAttributes(
  part: MeshPart,
  change: (attribute: VertexAttribute, valuesIn: AttributeGetter) => Float32Array,
): MeshPart {
  const members = MEMBERS.flatMap(([member, , size]) => {
    const values = part[member];
    return values ? [[member, change({ size, values }, (other) => other[member])]] : [];
  });
  const further = Object.entries(part.attributes ?? {}).map(([name, attribute]) => [
    name,
    { size: attribute.size, values: change(attribute, (other) => other.attributes?.[name]?.values) },
  ]);
  return {
    ...part,
    ...Object.fromEntries(members),
    ...(part.attributes && { attributes: Object.fromEntries(further) }),
  };
}

/** A part that has only these vertices, in this order. `indices` count in that list. */
export function pickVertices(part: MeshPart, vertices: readonly number[], indices: Uint32Array): MeshPart {
  return mapAttributes({ ...part, indices }, ({ size, values }) => {
    const picked = new Float32Array(vertices.length * size);
    for (let vertex = 0; vertex < vertices.length; vertex++)
      for (let axis = 0; axis < size; axis++)
        picked[vertex * size + axis] = values[vertices[vertex] * size + axis];
    return picked;
  });
}

/** What is drawn and exported, by glTF's names. Texture coordinates that the material needs but lacks are zero. */
export function listAttributes(part: MeshPart): Map<string, VertexAttribute> {
  const all = new Map<string, VertexAttribute>();
  for (const [member, name, size] of MEMBERS) {
    const values = part[member];
    if (values) all.set(name, { size, values });
  }
  if (!part.normals) all.delete("TANGENT");
  for (const [name, attribute] of Object.entries(part.attributes ?? {})) all.set(name, attribute);
  const lastSet = Math.max(-1, ...listTextures(part.material).map(({ uvSet = 0 }) => uvSet));
  for (let set = 0; set <= lastSet; set++) {
    if (!all.has(`TEXCOORD_${set}`))
      all.set(`TEXCOORD_${set}`, { size: 2, values: new Float32Array((part.positions.length / 3) * 2) });
  }
  return all;
}
