import { Vector3 } from "three";
import type { Vec3 } from "../../topology/space.ts";
import type { ModelContent, ModuleNode } from "../mesh.ts";

/** Two directions are the same if the cosine between them is above this. */
const SAME_DIRECTION = 0.9999;
/** Where each column starts in a node's matrix. */
const COLUMN = { up: 4, forward: 8, origin: 12 };

/**
 * Whether `orient` takes each node to where a node like it stands, facing the same way. A child that is only a mesh
 * is judged by its origin alone, as the rest of it shows in the triangles.
 */
export function areNodesSymmetric(
  { mesh, nodes = [] }: ModelContent,
  orient: (point: Vec3) => Vec3,
  gap: number,
): boolean {
  const drawn = new Set(mesh.map(({ node }) => node));
  for (let at = nodes.length - 1; at >= 0; at--) if (drawn.has(at)) drawn.add(nodes[at].parent);
  const kinds = nodes.map(({ name, extras, light, separate }, at) =>
    drawn.has(at) && !extras && !light && !separate ? "" : JSON.stringify([name, extras, light]),
  );
  const column = ({ matrix }: ModuleNode, at: number): Vector3 => new Vector3().fromArray(matrix, at);
  const oriented = (node: ModuleNode, at: number): Vector3 =>
    new Vector3(...orient(column(node, at).toArray()));

  return nodes.every((node, at) => {
    const origin = oriented(node, COLUMN.origin);
    const axes = kinds[at] === "" ? [] : axesThatMatter(node);
    const isImage = (other: ModuleNode, index: number): boolean =>
      kinds[index] === kinds[at] &&
      origin.distanceTo(column(other, COLUMN.origin)) <= gap &&
      axes.every(
        (axis) => oriented(node, axis).normalize().dot(column(other, axis).normalize()) > SAME_DIRECTION,
      );
    return isImage(node, at) || nodes.some(isImage);
  });
}

function axesThatMatter({ light }: ModuleNode): number[] {
  if (!light) return [COLUMN.up, COLUMN.forward];
  return light.type === "point" ? [] : [COLUMN.forward];
}
