import { type Accessor, Primitive } from "@gltf-transform/core";
import { listTextures, type Material, type MeshPart, type VertexAttribute } from "../../../kit/mesh.ts";
import { cleanPart, consecutiveIndices } from "../clean-part.ts";
import { transformUvs } from "../samplers.ts";

/** One part, or none if the primitive has no triangles, as with points and lines. */
export function readPrimitive(primitive: Primitive, name: string, material: Material): MeshPart[] {
  const read = (semantic: string, width: number): Float32Array | undefined =>
    readFloats(primitive.getAttribute(semantic), width);
  const positions = read("POSITION", 3);
  if (!positions) return [];
  const listed = primitive.getIndices()?.getArray();
  const indices = toTriangles(
    listed ? new Uint32Array(listed) : consecutiveIndices(positions.length / 3),
    primitive.getMode(),
  );
  if (indices.length < 3) return [];

  const attributes = readFurtherAttributes(primitive);
  const [{ uvSet = 0, transform } = {}] = listTextures(material);
  const stored = read(`TEXCOORD_${uvSet}`, 2);
  const uvs = stored && transform ? transformUvs(stored, transform) : stored;
  if (uvSet === 0 && !transform) attributes.delete("TEXCOORD_0");
  const colour = attributes.get("COLOR_0");
  const hasAlpha = colour?.size === 4 && colour.values.some((value, at) => at % 4 === 3 && value < 1);
  if (!hasAlpha) attributes.delete("COLOR_0");
  const [normals, tangents, colours] = [read("NORMAL", 3), read("TANGENT", 4), read("COLOR_0", 3)];
  const part = { name, positions, indices, normals, tangents, uvs, colours, material };
  return [cleanPart({ ...part, attributes: Object.fromEntries(attributes) })];
}

/** Every set of texture coordinates and of colours, and the attributes of the author's own. */
function readFurtherAttributes(primitive: Primitive): Map<string, VertexAttribute> {
  const attributes = new Map<string, VertexAttribute>();
  const add = (semantic: string, size?: number): boolean => {
    const accessor = primitive.getAttribute(semantic);
    const width = size ?? accessor?.getElementSize() ?? 0;
    const values = readFloats(accessor, width);
    if (values) attributes.set(semantic, { size: width, values });
    return values !== undefined;
  };
  for (let set = 0; add(`TEXCOORD_${set}`, 2); ) set++;
  for (let set = 0; add(`COLOR_${set}`); ) set++;
  for (const semantic of primitive.listSemantics())
    if (semantic.startsWith("_") && !primitive.getAttribute(semantic)?.getType().startsWith("MAT"))
      add(semantic);
  return attributes;
}

/** The first `width` components of each element, with quantisation undone. */
export function readFloats(accessor: Accessor | null, width: number): Float32Array | undefined {
  if (!accessor) return undefined;
  if (accessor.getElementSize() < width) throw new Error("an attribute has too few components");
  const stored = accessor.getArray();
  if (stored instanceof Float32Array && accessor.getElementSize() === width && !accessor.getNormalized())
    return stored.slice();
  const values = new Float32Array(accessor.getCount() * width);
  const element: number[] = [];
  for (let index = 0; index < values.length / width; index++) {
    accessor.getElement(index, element);
    for (let axis = 0; axis < width; axis++) values[index * width + axis] = element[axis];
  }
  return values;
}

function toTriangles(indices: Uint32Array, mode: number): Uint32Array {
  const { TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN } = Primitive.Mode;
  if (mode === TRIANGLES) return indices;
  if (mode !== TRIANGLE_STRIP && mode !== TRIANGLE_FAN) return new Uint32Array();
  const triangles = new Uint32Array(3 * Math.max(0, indices.length - 2));
  for (let at = 0; at + 2 < indices.length; at++) {
    const corners = mode === TRIANGLE_FAN ? [0, at + 1, at + 2] : [at, at + 1 + (at % 2), at + 2 - (at % 2)];
    for (let corner = 0; corner < 3; corner++) triangles[3 * at + corner] = indices[corners[corner]];
  }
  return triangles;
}
