import type { MeshPart, ModelContent, ModuleNode } from "../mesh.ts";

/**
 * Several models as one. If any has collision meshes, the others collide with what they show. Of custom properties
 * with one name, the first model's is kept.
 */
export function joinContents(contents: readonly ModelContent[]): ModelContent {
  if (contents.length === 1) return contents[0];
  const mesh: MeshPart[] = [];
  const nodes: ModuleNode[] = [];
  for (const content of contents) {
    const first = nodes.length;
    for (const part of content.mesh)
      mesh.push(part.node === undefined ? part : { ...part, node: first + part.node });
    for (const node of content.nodes ?? [])
      nodes.push(node.parent === undefined ? node : { ...node, parent: first + node.parent });
  }
  const collides = contents.some(({ collision }) => collision);
  const extras = contents.toReversed().flatMap((content) => Object.entries(content.extras ?? {}));
  return {
    mesh,
    ...(collides && { collision: contents.flatMap((content) => content.collision ?? content.mesh) }),
    ...(nodes.length > 0 && { nodes }),
    ...(extras.length > 0 && { extras: Object.fromEntries(extras) }),
  };
}
