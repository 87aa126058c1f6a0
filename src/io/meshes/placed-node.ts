import { Box3, Matrix4 } from "three";
import { widthOf } from "./guess-origins.ts";
import { boundsOf, type MeshNode } from "./mesh-node.ts";

/** A node with its place in the file worked out. Meshes that are only collision add nothing to its measures. */
export interface PlacedNode {
  readonly node: MeshNode;
  readonly world: Matrix4;
  readonly children: readonly PlacedNode[];
  /** Around everything at and below it. */
  readonly bounds: Box3;
  /** The width of each mesh at and below it. */
  readonly widths: readonly number[];
}

export function placeNodes(nodes: readonly MeshNode[], parent = new Matrix4()): PlacedNode[] {
  return nodes.map((node) => {
    const world = parent.clone().multiply(node.matrix);
    const children = placeNodes(node.children, world);
    const own = isDrawn(node) ? ownBounds({ node, world }) : new Box3();
    const widths = [...(own.isEmpty() ? [] : [widthOf(own)]), ...children.flatMap((child) => child.widths)];
    const bounds = children.reduce((box, child) => box.union(child.bounds), own);
    return { node, world, children, bounds, widths };
  });
}

/** Whether it has triangles of its own that are not only collision. */
export function isDrawn({ parts, collision }: MeshNode): boolean {
  return parts.length > 0 && collision !== "only";
}

/** Around its own triangles, drawn or not. */
export function ownBounds({ node, world }: Pick<PlacedNode, "node" | "world">): Box3 {
  return boundsOf(node.parts).applyMatrix4(world);
}

/** The nodes and everything below them, each before its children. */
export function withDescendants(nodes: readonly PlacedNode[]): PlacedNode[] {
  return nodes.flatMap((each) => [each, ...withDescendants(each.children)]);
}

/** Copies that `matrix` has moved in their parent's space. */
export function moveNodes(nodes: readonly MeshNode[], matrix: Matrix4): MeshNode[] {
  return nodes.map((node) => ({ ...node, matrix: matrix.clone().multiply(node.matrix) }));
}
