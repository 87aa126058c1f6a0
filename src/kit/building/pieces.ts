import { Matrix4 } from "three";
import type { Mesh, ModelContent, ModuleNode } from "../mesh.ts";

export function withoutParts(mesh: Mesh, names: readonly string[]): Mesh {
  return mesh.filter(({ name, material }) => !names.includes(name) && !names.includes(material.name));
}

/** A model without the parts, materials and nodes of these names. What was below such a node moves up to its parent. */
export function withoutNamed(content: ModelContent, names: readonly string[]): ModelContent {
  const { mesh, collision, extras } = content;
  const nodes: ModuleNode[] = [];
  const renumbered: (number | undefined)[] = [];
  const renumber = (index: number | undefined): number | undefined =>
    index === undefined ? undefined : renumbered[index];
  for (const node of content.nodes ?? []) {
    const parent = renumber(node.parent);
    renumbered.push(names.includes(node.name) ? parent : nodes.push({ ...node, parent }) - 1);
  }
  const solid = withoutParts(collision ?? [], names);
  return {
    mesh: withoutParts(mesh, names).map((part) =>
      part.node === undefined ? part : { ...part, node: renumber(part.node) },
    ),
    ...(solid.length > 0 && { collision: solid }),
    ...(nodes.length > 0 && { nodes }),
    ...(extras && { extras }),
  };
}

/** The names of a model's parts, materials and nodes. */
export function namesIn({ mesh, collision = [], nodes = [] }: ModelContent): Set<string> {
  const ofParts = [...mesh, ...collision].flatMap(({ name, material }) => [name, material.name]);
  return new Set([...ofParts, ...nodes.map(({ name }) => name)]);
}

/** Puts a piece's custom properties on an empty at its origin too, since another piece may use the same names. */
export function withExtrasNode(content: ModelContent, name: string): ModelContent {
  const { extras, nodes = [] } = content;
  return extras
    ? { ...content, nodes: [...nodes, { name, matrix: new Matrix4().toArray(), extras }] }
    : content;
}
