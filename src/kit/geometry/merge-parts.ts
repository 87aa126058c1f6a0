import { groupBy } from "../../util/grouping.ts";
import type { MeshPart } from "../mesh.ts";
import { mapAttributes } from "./vertex-attributes.ts";

/** Joins parts into as few as can be drawn alike: one for each material and set of attributes. */
export function mergeParts(parts: readonly MeshPart[]): MeshPart[] {
  return groupAlike(parts).map(joinParts);
}

/** The parts that `joinParts` can join, in their order. */
export function groupAlike<Part extends MeshPart>(parts: readonly Part[]): Part[][] {
  const byMaterial = [...groupBy(parts, ({ material }) => material).values()];
  return byMaterial.flatMap((same) => [...groupBy(same, attributeKey).values()]);
}

/** `uvs` are not in the key: a part that lacks them gets zeros, which saves a draw call. */
function attributeKey({ normals, tangents, colours, attributes = {} }: MeshPart): string {
  const further = Object.entries(attributes).map(([name, { size }]) => `${name} ${size}`);
  return `${!normals} ${!tangents} ${!colours} ${further.sort()}`;
}

export function joinParts(parts: readonly MeshPart[]): MeshPart {
  const { node: _node, ...pattern } = parts.find(({ uvs }) => uvs) ?? parts[0];
  const indices = new Uint32Array(parts.reduce((sum, part) => sum + part.indices.length, 0));
  const firstVertices: number[] = [];
  let [vertexCount, corner] = [0, 0];
  for (const part of parts) {
    for (const index of part.indices) indices[corner++] = vertexCount + index;
    firstVertices.push(vertexCount);
    vertexCount += part.positions.length / 3;
  }
  return mapAttributes({ ...pattern, name: pattern.material.name, indices }, ({ size }, valuesIn) => {
    const joined = new Float32Array(size * vertexCount);
    for (const [at, part] of parts.entries()) joined.set(valuesIn(part) ?? [], size * firstVertices[at]);
    return joined;
  });
}
