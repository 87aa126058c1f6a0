import { Triangle, Vector3 } from "three";
import type { Vec3 } from "../topology/space.ts";

/** A `crossFromAbove` that is this near to 0 counts as a straight line. */
export const COLLINEAR_TOLERANCE = 1e-9;

/** A way from one polygon into another, with the left and right ends of their common edge as the walker sees them. */
export interface PolygonLink {
  readonly to: number;
  readonly left: Vec3;
  readonly right: Vec3;
  /** Where a drop or a jump ends. Such a link leads one way, and both `left` and `right` are where it starts. */
  readonly landing?: Vec3;
}

/** A convex piece of floor. The agent fits wherever its centre is on one. */
export interface Polygon {
  readonly vertices: readonly Vec3[];
  readonly links: readonly PolygonLink[];
}

export function distanceBetween(a: Vec3, b: Vec3): number {
  const x = a[0] - b[0];
  const y = a[1] - b[1];
  const z = a[2] - b[2];
  return Math.sqrt(x * x + y * y + z * z);
}

export function lerp(a: Vec3, b: Vec3, share: number): Vec3 {
  return [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share, a[2] + (b[2] - a[2]) * share];
}

/** Twice the triangle's area seen from above: positive where `c` lies to the left of the way from `a` to `b`. */
export function crossFromAbove(a: Vec3, b: Vec3, c: Vec3): number {
  return (b[2] - a[2]) * (c[0] - a[0]) - (b[0] - a[0]) * (c[2] - a[2]);
}

export function centreOf({ vertices }: Pick<Polygon, "vertices">): Vec3 {
  const mean = (axis: number): number =>
    vertices.reduce((sum, vertex) => sum + vertex[axis], 0) / vertices.length;
  return [mean(0), mean(1), mean(2)];
}

/** In square metres, seen from above. */
export function areaOf({ vertices }: Pick<Polygon, "vertices">): number {
  let area = 0;
  for (let last = 2; last < vertices.length; last++)
    area += crossFromAbove(vertices[0], vertices[last - 1], vertices[last]);
  return Math.abs(area) / 2;
}

/** Whether the point is over or under the polygon, whichever way that is wound. */
export function covers({ vertices }: Pick<Polygon, "vertices">, point: Vec3): boolean {
  let [turnsLeft, turnsRight] = [false, false];
  for (let at = 0; at < vertices.length && !(turnsLeft && turnsRight); at++) {
    const turn = crossFromAbove(vertices[at], vertices[(at + 1) % vertices.length], point);
    turnsLeft ||= !(turn <= COLLINEAR_TOLERANCE);
    turnsRight ||= !(turn >= -COLLINEAR_TOLERANCE);
  }
  return !(turnsLeft && turnsRight);
}

export function nearestPointOn({ vertices }: Pick<Polygon, "vertices">, point: Vec3): Vec3 {
  const [first, ...rest] = vertices.map((vertex) => new Vector3(...vertex));
  const target = new Vector3(...point);
  const nearest = first.clone();
  const candidate = new Vector3();
  for (let last = 1; last < rest.length; last++) {
    new Triangle(first, rest[last - 1], rest[last]).closestPointToPoint(target, candidate);
    if (candidate.distanceToSquared(target) < nearest.distanceToSquared(target)) nearest.copy(candidate);
  }
  return nearest.toArray();
}

/** Writes the polygon's nearest point to (x, z), seen from above, into `foot`. Returns the square of the distance. */
export function findNearestFromAbove(
  vertices: readonly Vec3[],
  x: number,
  z: number,
  foot: Float64Array,
): number {
  const a = vertices[0];
  for (let last = 2; last < vertices.length; last++) {
    const b = vertices[last - 1];
    const c = vertices[last];
    const area = (b[0] - a[0]) * (c[2] - a[2]) - (c[0] - a[0]) * (b[2] - a[2]);
    const towardsB = ((x - a[0]) * (c[2] - a[2]) - (c[0] - a[0]) * (z - a[2])) / area;
    const towardsC = ((b[0] - a[0]) * (z - a[2]) - (x - a[0]) * (b[2] - a[2])) / area;
    if (!(towardsB >= 0 && towardsC >= 0 && towardsB + towardsC <= 1)) continue;
    foot[0] = x;
    foot[1] = a[1] + towardsB * (b[1] - a[1]) + towardsC * (c[1] - a[1]);
    foot[2] = z;
    return 0;
  }
  let least = Infinity;
  for (let edge = 0; edge < vertices.length; edge++) {
    const from = vertices[edge];
    const to = vertices[(edge + 1) % vertices.length];
    const alongX = to[0] - from[0];
    const alongZ = to[2] - from[2];
    const projected = ((x - from[0]) * alongX + (z - from[2]) * alongZ) / (alongX * alongX + alongZ * alongZ);
    const share = projected > 0 ? Math.min(1, projected) : 0;
    const footX = from[0] + share * alongX;
    const footZ = from[2] + share * alongZ;
    const gap = (footX - x) * (footX - x) + (footZ - z) * (footZ - z);
    if (gap >= least) continue;
    least = gap;
    foot[0] = footX;
    foot[1] = from[1] + share * (to[1] - from[1]);
    foot[2] = footZ;
  }
  return least;
}

/** The polygons that links lead to from `starts`, going only through those that are `open`. */
export function flood(
  polygons: readonly Polygon[],
  starts: readonly number[],
  open: (polygon: number) => boolean = () => true,
): Set<number> {
  const reached = new Set(starts);
  for (const polygon of reached) {
    for (const { to } of polygons[polygon].links) if (!reached.has(to) && open(to)) reached.add(to);
  }
  return reached;
}

/** Splits `members` into the groups that are linked among themselves, without drops and jumps. */
export function connectedGroups(polygons: readonly Polygon[], members: readonly number[]): number[][] {
  const left = new Set(members);
  const pieces: number[][] = [];
  for (const start of left) {
    const piece = [start];
    left.delete(start);
    for (const polygon of piece)
      for (const { to, landing } of polygons[polygon].links) if (!landing && left.delete(to)) piece.push(to);
    pieces.push(piece);
  }
  return pieces;
}
