import { Matrix3, Matrix4, Vector3 } from "three";
import type { Material, MeshPart } from "../mesh.ts";

const VOLUME = "KHR_materials_volume";
/** Scales that agree to this many digits share a material. */
const SCALE_DIGITS = 5;

/** A moved copy. A mirroring matrix also reverses the winding, so that every triangle still faces outwards. */
export function transformPart(part: MeshPart, matrix: Matrix4): MeshPart {
  if (matrix.equals(new Matrix4())) return part;
  const normalMatrix = new Matrix3().getNormalMatrix(matrix);
  const determinant = matrix.determinant();
  const normals = determinant === 0 ? undefined : part.normals;
  const tangents = normals && part.tangents;
  return {
    ...part,
    material: scaleVolume(part.material, "thicknessFactor", Math.cbrt(Math.abs(determinant))),
    positions: mapVectors(part.positions, (point) => point.applyMatrix4(matrix)),
    indices: determinant < 0 ? reverseWinding(part.indices) : part.indices,
    normals: normals && mapVectors(normals, (normal) => normal.applyNormalMatrix(normalMatrix)),
    tangents: tangents && mapTangents(tangents, (along) => along.transformDirection(matrix), determinant < 0),
  };
}

export function mapVectors(values: Float32Array, change: (vector: Vector3) => Vector3): Float32Array {
  const result = new Float32Array(values.length);
  const vector = new Vector3();
  for (let at = 0; at < values.length; at += 3) change(vector.fromArray(values, at)).toArray(result, at);
  return result;
}

/** In a mirror image the bitangent's sign changes too, or normal maps would be lit from the wrong side. */
export function mapTangents(
  tangents: Float32Array,
  change: (direction: Vector3, vertex: number) => Vector3,
  mirrors: boolean,
): Float32Array {
  const result = new Float32Array(tangents.length);
  const direction = new Vector3();
  for (let at = 0; at < tangents.length; at += 4) {
    change(direction.fromArray(tangents, at), at / 4).toArray(result, at);
    result[at + 3] = mirrors ? -tangents[at + 3] : tangents[at + 3];
  }
  return result;
}

/** Swaps each triangle's second and third corners. */
export function reverseWinding(indices: Uint32Array): Uint32Array {
  return indices.map((_, corner) => indices[corner + [0, 1, -1][corner % 3]]);
}

const scaledMaterials = new WeakMap<Material, Map<string, Material>>();

/** A material with one length of its volume scaled. The thickness is in the mesh's units, the other in the file's. */
export function scaleVolume(
  material: Material,
  length: "thicknessFactor" | "attenuationDistance",
  scale: number,
): Material {
  const volume = material.extensions?.[VOLUME];
  const value = volume?.[length];
  if (typeof value !== "number") return material;
  const factor = Number(scale.toPrecision(SCALE_DIGITS));
  if (factor === 1) return material;
  const known = scaledMaterials.get(material) ?? new Map<string, Material>();
  const scaled = known.get(`${length} ${factor}`) ?? {
    ...material,
    extensions: { ...material.extensions, [VOLUME]: { ...volume, [length]: value * factor } },
  };
  scaledMaterials.set(material, known.set(`${length} ${factor}`, scaled));
  return scaled;
}
