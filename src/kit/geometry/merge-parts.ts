import { hasTextures, type Material, type MeshPart } from "../mesh.ts";

/** Joins parts into as few as can be drawn alike: one for each material and set of attributes. */
export function mergeParts(parts: Iterable<MeshPart>): MeshPart[] {
  const groups = new Map<Material, MeshPart[][]>();
  for (const part of parts) {
    const kinds = groups.get(part.material) ?? [[], [], [], []];
    kinds[(part.normals ? 1 : 0) + (part.colours ? 2 : 0)].push(part);
    groups.set(part.material, kinds);
  }
  return [...groups.values()].flatMap((kinds) => kinds.filter((alike) => alike.length > 0).map(join));
}

function join(parts: readonly MeshPart[]): MeshPart {
  const { material, normals, colours } = parts[0];
  const vertexCount = parts.reduce((sum, { positions }) => sum + positions.length / 3, 0);
  const joined = {
    name: material.name,
    material,
    indices: new Uint32Array(parts.reduce((sum, { indices }) => sum + indices.length, 0)),
    positions: new Float32Array(3 * vertexCount),
    normals: normals && new Float32Array(3 * vertexCount),
    colours: colours && new Float32Array(3 * vertexCount),
    uvs: hasTextures(material) ? new Float32Array(2 * vertexCount) : undefined,
  };
  let [vertex, corner] = [0, 0];
  for (const part of parts) {
    for (const index of part.indices) joined.indices[corner++] = vertex + index;
    joined.positions.set(part.positions, 3 * vertex);
    joined.normals?.set(part.normals ?? [], 3 * vertex);
    joined.colours?.set(part.colours ?? [], 3 * vertex);
    joined.uvs?.set(part.uvs ?? [], 2 * vertex);
    vertex += part.positions.length / 3;
  }
  return joined;
}
