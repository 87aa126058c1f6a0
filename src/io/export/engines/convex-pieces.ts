import { Plane, Triangle, Vector3 } from "three";
import { addToGroup } from "../../../util/grouping.ts";
import { type BareMesh, weld } from "./surface.ts";

/** A flat, convex polygon of a surface. Its corners are vertex numbers, anticlockwise. */
interface Facet {
  readonly corners: readonly number[];
  readonly plane: Plane;
}

/** In metres: how far a corner may stand out of a plane that it counts as lying in. */
const TOLERANCE = 0.002;

/**
 * Convex solids that together have the outside of `surface`, and so fill none of its openings. A connected part that
 * is convex is one solid. Any other gets a slab, `thickness` deep, behind each of its flat sides.
 */
export function convexPieces({ positions, indices }: BareMesh, thickness: number): BareMesh[] {
  const points = Array.from({ length: positions.length / 3 }, (_, at) =>
    new Vector3().fromArray(positions, 3 * at),
  );
  const triangles = Array.from({ length: indices.length / 3 }, (_, at): Facet => {
    const corners = [...indices.subarray(3 * at, 3 * at + 3)];
    return { corners, plane: new Triangle(...corners.map((corner) => points[corner])).getPlane(new Plane()) };
  });
  return connectedParts(triangles).flatMap((part) =>
    isConvexSolid(part, points)
      ? weld(part.flatMap(({ corners }) => corners.map((corner) => points[corner])))
      : joinFacets(part, points).map((facet) => slabBehind(facet, points, thickness)),
  );
}

const edgesOf = ({ corners }: Facet): [from: number, to: number][] =>
  corners.map((corner, at) => [corner, corners[(at + 1) % corners.length]]);

/** Finds the facets on the far side of an edge. */
function indexByEdge(facets: readonly Facet[]): (from: number, to: number) => readonly Facet[] {
  const byEdge = new Map<string, Facet[]>();
  for (const facet of facets) for (const edge of edgesOf(facet)) addToGroup(byEdge, edge.join(), facet);
  return (from, to) => byEdge.get(`${to},${from}`) ?? [];
}

function connectedParts(facets: readonly Facet[]): Facet[][] {
  const across = indexByEdge(facets);
  const left = new Set(facets);
  const parts: Facet[][] = [];
  for (const first of left) {
    left.delete(first);
    const part = [first];
    for (const facet of part)
      for (const edge of edgesOf(facet)) part.push(...across(...edge).filter((other) => left.delete(other)));
    parts.push(part);
  }
  return parts;
}

/** An open shell does not count, since a player may walk under it, nor does a sheet with two sides. */
function isConvexSolid(part: readonly Facet[], points: readonly Vector3[]): boolean {
  const across = indexByEdge(part);
  const own = [...new Set(part.flatMap(({ corners }) => corners))].map((corner) => points[corner]);
  return (
    part.every((facet) => edgesOf(facet).every((edge) => across(...edge).length > 0)) &&
    part.every(({ plane }) => own.every((point) => plane.distanceToPoint(point) < TOLERANCE)) &&
    part.some(({ plane }) => own.some((point) => plane.distanceToPoint(point) < -TOLERANCE))
  );
}

/** Joins triangles that lie in one plane, for as long as the result is convex. */
function joinFacets(triangles: readonly Facet[], points: readonly Vector3[]): Facet[] {
  const across = indexByEdge(triangles);
  const left = new Set(triangles.filter(({ plane }) => plane.normal.lengthSq() > 0));
  const joined: Facet[] = [];
  for (const first of left) {
    left.delete(first);
    const corners = [...first.corners];
    const { plane } = first;
    const isLeftOf = (from: number, to: number, corner: number): boolean => {
      const inwards = plane.normal.clone().cross(points[to].clone().sub(points[from])).normalize();
      return inwards.dot(points[corner].clone().sub(points[from])) > -TOLERANCE;
    };
    for (let at = 0; at < corners.length; ) {
      const [before, from, to, after] = [-1, 0, 1, 2].map(
        (step) => corners[(at + step + corners.length) % corners.length],
      );
      const tipOf = (triangle: Facet): number =>
        triangle.corners.find((corner) => corner !== from && corner !== to) ?? from;
      const next = across(from, to).find(
        (other) =>
          left.has(other) &&
          other.plane.normal.dot(plane.normal) > 0 &&
          Math.abs(plane.distanceToPoint(points[tipOf(other)])) < TOLERANCE &&
          isLeftOf(before, from, tipOf(other)) &&
          isLeftOf(to, after, tipOf(other)),
      );
      if (next && left.delete(next)) corners.splice(at + 1, 0, tipOf(next));
      else at++;
    }
    joined.push({ corners, plane });
  }
  return joined;
}

function slabBehind({ corners, plane }: Facet, points: readonly Vector3[], thickness: number): BareMesh {
  const front = corners.map((corner) => points[corner]);
  const back = front.map((point) => point.clone().addScaledVector(plane.normal, -thickness));
  const sides = front.map((point, at) => {
    const next = (at + 1) % front.length;
    return [point, back[at], back[next], front[next]];
  });
  const fan = (polygon: readonly Vector3[]): Vector3[] =>
    polygon.slice(2).flatMap((last, at) => [polygon[0], polygon[at + 1], last]);
  return weld([front, back.toReversed(), ...sides].flatMap(fan));
}
