import { Box3, BufferAttribute, BufferGeometry, DoubleSide, Ray, Vector3 } from "three";
import { MeshBVH } from "three-mesh-bvh";
import type { Vec3 } from "../topology/space.ts";
import type { CollisionShape, Solid } from "./triangles.ts";

const trees = new WeakMap<CollisionShape, MeshBVH>();

function treeOf(shape: CollisionShape): MeshBVH {
  const tree =
    trees.get(shape) ??
    new MeshBVH(new BufferGeometry().setAttribute("position", new BufferAttribute(shape.triangles, 3)));
  trees.set(shape, tree);
  return tree;
}

/** The solids that a line between any two of the points might meet. */
export function solidsAmong(solids: readonly Solid[], points: readonly Vec3[]): Solid[] {
  const bounds = new Box3().setFromArray(points.flat());
  return solids.filter((solid) => solid.bounds.intersectsBox(bounds));
}

/** The solid that a line meets, and how far along it: the nearest, or with `any` just the first one found. */
export function castRay(
  solids: readonly Solid[],
  from: Vec3,
  to: Vec3,
  which: "nearest" | "any",
): { solid: Solid; distance: number } | undefined {
  const start = new Vector3(...from);
  const direction = new Vector3(...to).sub(start);
  let reach = direction.length();
  const ray = new Ray(start, direction.normalize());
  const local = ray.clone();
  let hit: { solid: Solid; distance: number } | undefined;
  for (const solid of solids) {
    if (!ray.intersectsBox(solid.bounds)) continue;
    local.origin.set(from[0] - solid.origin[0], from[1] - solid.origin[1], from[2] - solid.origin[2]);
    const distance = treeOf(solid.shape).raycastFirst(local, DoubleSide, 0, reach)?.distance;
    if (distance === undefined) continue;
    hit = { solid, distance };
    reach = distance;
    if (which === "any") break;
  }
  return hit;
}
