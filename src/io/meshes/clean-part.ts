import { Vector3 } from "three";
import { InputError } from "../../errors/input-error.ts";
import { mapTangents, mapVectors } from "../../kit/geometry/transform-part.ts";
import { pickVertices } from "../../kit/geometry/vertex-attributes.ts";
import { hasTextures, type MeshPart } from "../../kit/mesh.ts";

/**
 * Makes a freshly read part something that the rest of Levelwave can trust: whole triangles, no unused vertex
 * to mislead a bounding box, unit normals or none, and texture coordinates wherever there is a texture.
 */
export function cleanPart(part: MeshPart): MeshPart {
  const vertexCount = Math.floor(part.positions.length / 3);
  const indices = part.indices.slice(0, part.indices.length - (part.indices.length % 3));
  const kept = renumber(indices, vertexCount, part.name);
  const { normals, tangents, uvs, colours, attributes, ...picked } = pickVertices(part, kept, indices);
  const unit = normals && unitNormals(normals);
  const further = Object.entries(attributes ?? {}).map(([name, { size, values }]) => [
    name,
    { size, values: name.startsWith("COLOR_") ? inUnitRange(values) : finite(values) },
  ]);
  return {
    ...picked,
    normals: unit,
    ...(unit && tangents && { tangents: unitTangents(tangents, unit) }),
    uvs: uvs ? finite(uvs) : hasTextures(part.material) ? new Float32Array(2 * kept.length) : undefined,
    colours: colours && inUnitRange(colours),
    ...(further.length > 0 && { attributes: Object.fromEntries(further) }),
  };
}

/** Numbers the vertices in the order of their first use, in place. Gives the old number of each. */
function renumber(indices: Uint32Array, vertexCount: number, name: string): number[] {
  const renumbered = new Int32Array(vertexCount).fill(-1);
  const kept: number[] = [];
  for (let at = 0; at < indices.length; at++) {
    const vertex = indices[at];
    if (vertex >= vertexCount)
      throw new InputError(`A triangle of ${JSON.stringify(name)} uses a vertex that does not exist.`);
    if (renumbered[vertex] < 0) renumbered[vertex] = kept.push(vertex) - 1;
    indices[at] = renumbered[vertex];
  }
  return kept;
}

/** Run after transforms are applied, which can be at fault as well as the vertices. */
export function checkFinite({ name, positions }: MeshPart, file: string): void {
  if (!areFinite(positions))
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
  return areFinite(unit) ? unit : undefined;
}

/** Exporters write a zero tangent where a triangle has no area in the texture. Any direction in the surface will do. */
function unitTangents(tangents: Float32Array, normals: Float32Array): Float32Array {
  const signed = tangents.map((value, at) => (at % 4 < 3 ? value : value < 0 ? -1 : 1));
  const toUnit = (direction: Vector3, vertex: number): Vector3 => {
    if (direction.length() > 0 && Number.isFinite(direction.length())) return direction.normalize();
    const normal = new Vector3().fromArray(normals, 3 * vertex);
    const isNearX = Math.abs(normal.x) > Math.SQRT1_2;
    return direction
      .set(isNearX ? 0 : 1, isNearX ? 1 : 0, 0)
      .projectOnPlane(normal)
      .normalize();
  };
  return mapTangents(signed, toUnit, false);
}

function finite(values: Float32Array): Float32Array {
  return areFinite(values) ? values : values.map((value) => (Number.isFinite(value) ? value : 0));
}

function areFinite(values: Float32Array): boolean {
  for (let at = 0; at < values.length; at++) if (!Number.isFinite(values[at])) return false;
  return true;
}

function inUnitRange(values: Float32Array): Float32Array {
  return values.map((value) => toUnitRange(value, 1));
}
