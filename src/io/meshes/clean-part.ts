import { InputError } from "../../errors/input-error.ts";
import { hasTextures, type MeshPart } from "../../kit/mesh.ts";
import { mapVectors } from "./mesh-node.ts";

/**
 * Makes a freshly read part something that the rest of Levelwave can trust: whole triangles, no unused vertex
 * to mislead a bounding box, unit normals or none, and texture coordinates exactly where there is a texture.
 */
export function cleanPart(part: MeshPart): MeshPart {
  const vertexCount = Math.floor(part.positions.length / 3);
  const indices = part.indices.slice(0, part.indices.length - (part.indices.length % 3));
  const renumbered = new Int32Array(vertexCount).fill(-1);
  const kept: number[] = [];
  indices.forEach((vertex, at) => {
    if (vertex >= vertexCount)
      throw new InputError(`A triangle of ${JSON.stringify(part.name)} uses a vertex that does not exist.`);
    if (renumbered[vertex] < 0) renumbered[vertex] = kept.push(vertex) - 1;
    indices[at] = renumbered[vertex];
  });
  const gather = (values: Float32Array, width: number): Float32Array => {
    const result = new Float32Array(kept.length * width);
    for (let at = 0; at < result.length; at++)
      result[at] = values[kept[Math.floor(at / width)] * width + (at % width)];
    return result;
  };
  const uvs = hasTextures(part.material) ? gather(part.uvs ?? new Float32Array(), 2) : undefined;
  return {
    name: part.name,
    material: part.material,
    indices,
    positions: gather(part.positions, 3),
    normals: part.normals && unitNormals(gather(part.normals, 3)),
    uvs: uvs?.map((value) => (Number.isFinite(value) ? value : 0)),
    colours: part.colours && gather(part.colours, 3).map((value) => toUnitRange(value, 1)),
  };
}

/** Run after transforms are applied, which can be at fault as well as the vertices. */
export function checkFinite({ name, positions }: MeshPart, file: string): void {
  if (!positions.every(Number.isFinite))
    throw new InputError(`${JSON.stringify(name)} has coordinates that are NaN or infinite.`, { file });
}

/** Clamps to 0..1, or returns `otherwise` for NaN and infinity. */
export function toUnitRange(value: number, otherwise: number): number {
  return Number.isFinite(value) ? Math.min(1, Math.max(0, value)) : otherwise;
}

/** Indices for vertices that are already listed triangle by triangle. */
export function consecutiveIndices(count: number, first = 0): Uint32Array {
  return new Uint32Array(count).map((_, at) => first + at);
}

function unitNormals(normals: Float32Array): Float32Array | undefined {
  const unit = mapVectors(normals, (normal) => normal.divideScalar(normal.length()));
  return unit.every(Number.isFinite) ? unit : undefined;
}
