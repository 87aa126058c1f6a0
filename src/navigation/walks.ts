import TinyQueue from "tinyqueue";
import type { Vec3 } from "../topology/space.ts";
import { addToGroup } from "../util/grouping.ts";
import {
  COLLINEAR_TOLERANCE,
  crossFromAbove,
  distanceBetween,
  lerp,
  type Polygon,
  type PolygonLink,
} from "./polygon.ts";

/** A point on the navmesh. */
export interface NavmeshPoint {
  readonly polygon: number;
  readonly point: Vec3;
}

export interface Walk {
  readonly points: readonly Vec3[];
  readonly polygons: readonly number[];
  /** In metres. */
  readonly length: number;
}

/** A point that the search has reached, with the length of the way there. */
interface WalkNode extends NavmeshPoint {
  readonly length: number;
  /** The least that a whole walk through it can measure. */
  readonly estimate: number;
  readonly link?: PolygonLink;
  readonly previous?: WalkNode;
}

/** Where along a link a walk may cross. With midpoints alone, diagonals over open floor would measure as zigzags. */
const CROSSINGS = [0, 0.5, 1];

/**
 * Searches the polygons' links from `start`, and returns a function that gives the shortest walk to a spot.
 * Detour's own search reports success for a partial path, and cuts long ones short. Given the `only` spot that will be
 * asked for, the search heads for it and stops there.
 */
export function walksFrom(
  polygons: readonly Polygon[],
  start: NavmeshPoint,
  open: (polygon: number) => boolean = () => true,
  only?: NavmeshPoint,
): (goal: NavmeshPoint) => Walk | undefined {
  const arrivals = new Map<number, WalkNode[]>();
  const shortest = new Map<PolygonLink, (WalkNode | undefined)[]>();
  const queue = new TinyQueue<WalkNode>(
    [{ ...start, length: 0, estimate: 0 }],
    (a, b) => a.estimate - b.estimate,
  );
  for (let node = queue.pop(); node; node = queue.pop()) {
    if (node.link && !shortest.get(node.link)?.includes(node)) continue;
    addToGroup(arrivals, node.polygon, node);
    if (node.polygon === only?.polygon) break;
    for (const link of polygons[node.polygon].links) {
      if (link.to === node.previous?.polygon || !open(link.to)) continue;
      const known = shortest.get(link) ?? [];
      shortest.set(link, known);
      for (const [index, share] of CROSSINGS.entries()) {
        const crossing = lerp(link.left, link.right, share);
        const point = link.landing ?? crossing;
        const length = node.length + distanceBetween(node.point, crossing) + distanceBetween(crossing, point);
        if (length >= (known[index]?.length ?? Number.POSITIVE_INFINITY)) continue;
        const estimate = only ? length + distanceBetween(point, only.point) : length;
        const next = { polygon: link.to, point, length, estimate, link, previous: node };
        known[index] = next;
        queue.push(next);
      }
    }
  }

  return (goal) => {
    const total = (node: WalkNode): number => node.length + distanceBetween(node.point, goal.point);
    const last = arrivals
      .get(goal.polygon)
      ?.reduce((best, node) => (total(node) < total(best) ? node : best));
    if (!last) return undefined;
    const links: PolygonLink[] = [];
    for (let node: WalkNode | undefined = last; node?.link; node = node.previous) links.push(node.link);
    links.reverse();
    const points = pullStrings(start.point, links, goal.point);
    const length = points.reduce(
      (sum, point, at) => sum + distanceBetween(points[Math.max(0, at - 1)], point),
      0,
    );
    return { points, polygons: [start.polygon, ...links.map((link) => link.to)], length };
  };
}

/** The point that lies so many metres along a walk. */
export function pointAlong({ points }: Walk, length: number): Vec3 {
  let left = length;
  for (let at = 1; at < points.length; at++) {
    const leg = distanceBetween(points[at - 1], points[at]);
    if (left < leg) return lerp(points[at - 1], points[at], left / leg);
    left -= leg;
  }
  return points[points.length - 1];
}

/** The shortest line from each drop or jump to the next. */
function pullStrings(start: Vec3, links: readonly PolygonLink[], goal: Vec3): Vec3[] {
  const leap = links.findIndex(({ landing }) => landing);
  const { left, landing } = links[leap] ?? {};
  if (!landing) return pullString(start, links, goal);
  return [
    ...pullString(start, links.slice(0, leap), left),
    ...pullStrings(landing, links.slice(leap + 1), goal),
  ];
}

/** The shortest line through the links, with a point at each corner and wherever the floor's height changes. */
function pullString(start: Vec3, links: readonly PolygonLink[], goal: Vec3): Vec3[] {
  const portals = [...links, { left: goal, right: goal }];
  const points = [start];
  for (let first = 0; first < portals.length; ) {
    const apex = points[points.length - 1];
    const [corner, last] = nextCorner(apex, portals, first);
    for (const { left, right } of portals.slice(first, last)) {
      const [toLeft, toRight] = [crossFromAbove(apex, corner, left), crossFromAbove(apex, corner, right)];
      if (toLeft !== toRight && (left[1] !== apex[1] || left[1] !== corner[1] || left[1] !== right[1])) {
        points.push(lerp(left, right, Math.min(1, Math.max(0, toLeft / (toLeft - toRight)))));
      }
    }
    if (distanceBetween(points[points.length - 1], corner) > 0) points.push(corner);
    first = last + 1;
  }
  return points;
}

/** Narrows a funnel from `apex` portal by portal. When one side crosses the other, the crossed side is the corner. */
function nextCorner(
  apex: Vec3,
  portals: readonly Omit<PolygonLink, "to">[],
  first: number,
): [corner: Vec3, portal: number] {
  let [left, right] = [first, first];
  for (let portal = first + 1; portal < portals.length; portal++) {
    if (crossFromAbove(apex, portals[left].left, portals[portal].right) > COLLINEAR_TOLERANCE)
      return [portals[left].left, left];
    if (crossFromAbove(apex, portals[right].right, portals[portal].left) < -COLLINEAR_TOLERANCE)
      return [portals[right].right, right];
    if (crossFromAbove(apex, portals[left].left, portals[portal].left) <= COLLINEAR_TOLERANCE) left = portal;
    if (crossFromAbove(apex, portals[right].right, portals[portal].right) >= -COLLINEAR_TOLERANCE)
      right = portal;
  }
  return [portals[portals.length - 1].left, portals.length - 1];
}
