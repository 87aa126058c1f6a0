import { type Box3, Vector3 } from "three";
import { addToGroup } from "../../../util/grouping.ts";
import type { MeshNode } from "../mesh-node.ts";
import { ownBounds, type PlacedNode } from "../placed-node.ts";
import { matchKey, ownerKeys } from "./names.ts";

/** A collision mesh that is not below the module that it belongs to. */
export interface Hull {
  /** Its matrix takes it to the file's space. */
  readonly node: MeshNode;
  /** Its own name, and then those of the nodes above it. */
  readonly names: readonly string[];
  readonly bounds: Box3;
}

/** Boxes that only touch, to this share of their size, do not overlap. Flat ones that coincide do. */
const TOUCHING = 0.01;

/** The meshes that are only collision, but for those at and below the nodes in `modules`. */
export function findHulls(
  nodes: readonly PlacedNode[],
  modules: ReadonlySet<PlacedNode> = new Set(),
  above: readonly string[] = [],
): Hull[] {
  return nodes.flatMap((placed) => {
    const { node, world, children } = placed;
    if (modules.has(placed)) return [];
    const names = [node.name, ...above];
    const below = findHulls(children, modules, names);
    if (node.collision !== "only" || node.parts.length === 0) return below;
    return [{ node: { ...node, matrix: world, children: [] }, names, bounds: ownBounds(placed) }, ...below];
  });
}

/** Returns a function that lists the owners which a hull's names may mean, the likeliest first. */
export function indexOwners<Owner>(
  owners: readonly Owner[],
  namesOf: (owner: Owner) => readonly string[],
): (names: readonly string[]) => Owner[] {
  const byKey = new Map<string, Owner[]>();
  for (const owner of owners) for (const name of namesOf(owner)) addToGroup(byKey, matchKey(name), owner);
  return (names) => names.flatMap(ownerKeys).flatMap((key) => byKey.get(key) ?? []);
}

/** Whether two boxes share some of their ground, seen from above. */
export function overlapFromAbove(a: Box3, b: Box3): boolean {
  const [sizeA, sizeB] = [a.getSize(new Vector3()), b.getSize(new Vector3())];
  return (["x", "z"] as const).every(
    (axis) =>
      Math.min(a.max[axis], b.max[axis]) - Math.max(a.min[axis], b.min[axis]) >=
      TOUCHING * Math.min(sizeA[axis], sizeB[axis]),
  );
}
