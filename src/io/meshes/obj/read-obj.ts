import { Color, Matrix4 } from "three";
import { checkLimit } from "../../../errors/limits.ts";
import type { MeshPart } from "../../../kit/mesh.ts";
import { cleanPart } from "../clean-part.ts";
import { readName } from "../conventions/names.ts";
import { PLAIN_MATERIAL } from "../material-library.ts";
import type { MeshFileContext } from "../mesh-file-context.ts";
import type { MeshNode } from "../mesh-node.ts";
import { type Corner, type ObjFile, type ObjGroup, parseObj } from "./parse-obj.ts";
import { type MtlEntry, type MtlMaterial, readMtl, toMaterial } from "./read-mtl.ts";
import { readStatements } from "./statements.ts";

/** x, y, z, red, green and blue. */
const COLOURED_VERTEX_LENGTH = 6;

/** A node for each object of an .obj file, or for each group if it names no objects. */
export async function readObj(bytes: Uint8Array, context: MeshFileContext): Promise<MeshNode[]> {
  const obj = parseObj(readStatements(bytes, context.file, context), context.file);
  const allGroups = [...obj.objects.values()].flatMap((groups) => [...groups.values()]);
  checkLimit("nodes", obj.objects.size + allGroups.length);
  const materials = await readMaterials(
    obj,
    new Set(allGroups.flatMap((group) => [...group.keys()])),
    context,
  );

  const toNode = (name: string, parts: MeshPart[]): MeshNode => ({
    name,
    matrix: new Matrix4(),
    parts,
    children: [],
  });
  const partsOf = (name: string, group: ObjGroup): MeshPart[] =>
    [...group].flatMap(([material, corners]) => {
      const surface = materials.get(material);
      return surface && corners.length > 0 ? toPart(name, corners, obj, surface) : [];
    });
  return [...obj.objects].flatMap(([object, groups]): MeshNode | MeshNode[] => {
    if (object === "")
      return [...groups].map(([name, group]) => ({ ...toNode(name, partsOf(name, group)), isGroup: true }));
    // A group is only a part of its object, unless its name makes it a collision mesh or a level of detail.
    const isOwnNode = ([name]: [string, ObjGroup]): boolean =>
      name !== object && readName(name).plain !== name;
    const parts = [...groups].flatMap((group) =>
      isOwnNode(group) ? [] : partsOf(group[0] || object, group[1]),
    );
    const children = [...groups].filter(isOwnNode).map(([name, group]) => toNode(name, partsOf(name, group)));
    return { ...toNode(object, parts), children };
  });
}

async function readMaterials(
  obj: ObjFile,
  names: Set<string>,
  context: MeshFileContext,
): Promise<Map<string, MtlMaterial>> {
  const entries = new Map<string, MtlEntry>();
  let isComplete = true;
  // One statement may name several files, and a name may hold spaces.
  for (const reference of [...obj.libraries].flatMap((line) =>
    line.replaceAll('"', "").split(/(?<=\.mtl)\s+/i),
  )) {
    const library = await context.orWarn(async () => {
      const { path, bytes } = await context.read("material file", reference, [".mtl"]);
      return readMtl(bytes, path, context);
    });
    isComplete &&= library !== undefined;
    for (const [name, entry] of library ?? []) entries.set(name, entry);
  }
  const materials = new Map<string, MtlMaterial>();
  for (const name of names) {
    const entry = entries.get(name);
    if (!entry && name !== "" && isComplete)
      context.warn(`The material ${JSON.stringify(name)} is not defined.`);
    const plain = (): MtlMaterial => ({
      material: context.material({ ...PLAIN_MATERIAL, name: name || PLAIN_MATERIAL.name }),
      uvOffset: [],
      uvScale: [],
    });
    materials.set(name, entry ? await toMaterial(name, entry, context) : plain());
  }
  return materials;
}

function toPart(name: string, corners: readonly Corner[], obj: ObjFile, surface: MtlMaterial): MeshPart {
  const vertices: Corner[] = [];
  const known = new Map<string, number>();
  const indices = Uint32Array.from(corners, (corner) => {
    const key = `${corner[0]}/${corner[1]}/${corner[2]}`;
    const index = known.get(key) ?? vertices.push(corner) - 1;
    known.set(key, index);
    return index;
  });
  const attribute = (width: number, valuesOf: (corner: Corner) => readonly number[]): Float32Array => {
    const result = new Float32Array(vertices.length * width);
    vertices.forEach((corner, index) => {
      const values = valuesOf(corner);
      for (let axis = 0; axis < width; axis++) result[index * width + axis] = values[axis];
    });
    return result;
  };
  const [offsetU = 0, offsetV = 0] = surface.uvOffset;
  const [scaleU = 1, scaleV = 1] = surface.uvScale;
  const toUv = ([u = 0, v = 0]: number[] = []): number[] => [offsetU + scaleU * u, 1 - offsetV - scaleV * v];
  const hasColours = vertices.some(([position]) => obj.positions[position].length >= COLOURED_VERTEX_LENGTH);
  return cleanPart({
    name,
    indices,
    material: surface.material,
    positions: attribute(3, ([position]) => obj.positions[position]),
    uvs: vertices.some(([, uv]) => uv >= 0) ? attribute(2, ([, uv]) => toUv(obj.uvs[uv])) : undefined,
    normals: attribute(3, ([, , normal]) => obj.normals[normal] ?? []),
    colours: hasColours ? attribute(3, ([position]) => vertexColour(obj.positions[position])) : undefined,
  });
}

function vertexColour(vertex: readonly number[]): number[] {
  if (vertex.length < COLOURED_VERTEX_LENGTH) return [1, 1, 1];
  const colour = new Color().fromArray(vertex, 3);
  if (Math.max(colour.r, colour.g, colour.b) > 1) colour.multiplyScalar(1 / 255);
  return colour.convertSRGBToLinear().toArray();
}
