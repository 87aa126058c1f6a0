import { boundsOf } from "../kit/geometry/bounds.ts";
import type { Mesh, ModelContent } from "../kit/mesh.ts";

/** These nodes of a module and all that are below them, by index. */
export function withNodesBelow({ nodes = [] }: ModelContent, roots: readonly number[]): Set<number> {
  const found = new Set(roots);
  for (const [at, { parent }] of nodes.entries())
    if (parent !== undefined && found.has(parent)) found.add(at);
  return found;
}

/** The parts that these nodes draw, or that nodes below them do. */
export function partsBelow(content: ModelContent, roots: readonly number[]): Mesh {
  const below = withNodesBelow(content, roots);
  return content.mesh.filter(({ node }) => node !== undefined && below.has(node));
}

/** All the other parts. */
export function partsBeside(content: ModelContent, roots: readonly number[]): Mesh {
  const below = withNodesBelow(content, roots);
  return content.mesh.filter(({ node }) => node === undefined || !below.has(node));
}

/** The nodes that are doors: those with the custom property `door`. A trapdoor is floor, and is not among them. */
export function findDoorNodes(content: ModelContent): number[] {
  return (content.nodes ?? []).flatMap(({ extras }, at) => {
    const bounds = extras?.door === true && boundsOf(partsBelow(content, [at]));
    if (!bounds) return [];
    const [width, height, depth] = bounds.max.map((end, axis) => end - bounds.min[axis]);
    return height > Math.min(width, depth) ? at : [];
  });
}
