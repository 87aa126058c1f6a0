import { Matrix4 } from "three";
import type { MeshPart, ModelContent } from "../../kit/mesh.ts";
import { type MeshNode, transformPart } from "./mesh-node.ts";

/** Gathers one module from its nodes. Each root's matrix takes it to the module's own space. */
export function gatherContent(roots: readonly MeshNode[]): ModelContent {
  const mesh: MeshPart[] = [];
  const collision: MeshPart[] = [];
  const visit = (node: MeshNode, parent: Matrix4): void => {
    const matrix = parent.clone().multiply(node.matrix);
    const parts = node.parts.map((part) => transformPart(part, matrix));
    if (node.collision !== "only") mesh.push(...parts);
    if (node.collision) collision.push(...parts);
    for (const child of node.children) visit(child, matrix);
  };
  for (const root of roots) visit(root, new Matrix4());
  return { mesh, ...(collision.length > 0 && { collision }) };
}
