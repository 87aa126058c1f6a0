import { Box3, BufferAttribute, BufferGeometry, DoubleSide, Ray, Triangle, Vector3 } from "three";
import { MeshBVH } from "three-mesh-bvh";
import type { Vec3 } from "../topology/space.ts";
import { RaySegment } from "./ray-segment.ts";
import { readTriangle } from "./triangle-lists.ts";
import type { CollisionShape, PlacedShape, Solid } from "./triangles.ts";

/** The solids that a line between any two of the points might meet. */
export function solidsAmong(solids: readonly Solid[], points: readonly Vec3[]): Solid[] {
  const bounds = new Box3().setFromArray(points.flat());
  return solids.filter((solid) => solid.bounds.intersectsBox(bounds));
}

export interface RayHit<T extends PlacedShape> {
  readonly solid: T;
  readonly distance: number;
  /** An index into the numbers of the solid's shape. */
  readonly triangle: number;
}

/** The solid that a line meets, and how far along it: the nearest, or with `any` just the first one found. */
export function castRay<T extends PlacedShape>(
  solids: readonly T[],
  from: Vec3,
  to: Vec3,
  which: "nearest" | "any",
): RayHit<T> | undefined {
  const direction = new Vector3(to[0] - from[0], to[1] - from[1], to[2] - from[2]);
  const length = direction.length();
  const segment = new RaySegment(new Vector3(from[0], from[1], from[2]), direction.normalize(), length);
  let hit: RayHit<T> | undefined;
  for (let at = 0; at < solids.length && !(hit && which === "any"); at++) {
    const triangle = segment.castAt(solids[at]);
    if (triangle >= 0) hit = { solid: solids[at], distance: segment.length, triangle };
  }
  return hit;
}

const line = new Ray();
const corners = new Triangle();
const end = new Vector3();

/** Whether a line meets the triangle of an earlier hit, which is far quicker to test than casting it. */
export function meetsSameTriangle({ solid, triangle }: RayHit<PlacedShape>, from: Vec3, to: Vec3): boolean {
  const { shape, origin } = solid;
  line.origin.set(from[0] - origin[0], from[1] - origin[1], from[2] - origin[2]);
  const length = line.direction.set(to[0] - from[0], to[1] - from[1], to[2] - from[2]).length();
  line.direction.normalize();
  const { a, b, c } = readTriangle(shape.triangles, triangle, corners);
  return line.intersectTriangle(a, b, c, false, end) !== null && end.distanceTo(line.origin) <= length;
}

/** Up, and eight ways round. */
const WAYS_OUT = [
  new Vector3(0, 1, 0),
  ...[-1, 0, 1].flatMap((x) => [-1, 0, 1].flatMap((z) => (x || z ? new Vector3(x, 0, z).normalize() : []))),
];

/** Whether one of the solids shows the point only its back, above and all round. Many solids have no underside. */
export function isInsideSolid(solids: readonly PlacedShape[], point: Vec3): boolean {
  const target = new Vector3(...point);
  return solids.some((solid) => {
    const { shape, origin, bounds } = solid;
    if (!bounds.containsPoint(target)) return false;
    if (WAYS_OUT.some((way) => new RaySegment(target, way, Infinity).castAt(solid) < 0)) return false;
    // Where two faces coincide, the one that counts is the first in three-mesh-bvh's tree. Saved levels rely on that.
    const local = new Vector3(...origin).negate().add(target);
    return WAYS_OUT.every((way) => {
      const normal = bvhOf(shape).raycastFirst(new Ray(local, way), DoubleSide)?.face?.normal;
      return normal !== undefined && normal.dot(way) > 0;
    });
  });
}

const trees = new WeakMap<CollisionShape, MeshBVH>();

function bvhOf(shape: CollisionShape): MeshBVH {
  const tree =
    trees.get(shape) ??
    new MeshBVH(new BufferGeometry().setAttribute("position", new BufferAttribute(shape.triangles, 3)));
  trees.set(shape, tree);
  return tree;
}
