import FlatQueue from "flatqueue";
import type { Vec3 } from "../topology/space.ts";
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
  readonly crossing: Crossing | undefined;
  readonly previous: WalkNode | undefined;
}

/** A point at which a walk may leave a polygon. */
interface Crossing {
  readonly link: PolygonLink;
  readonly point: Vec3;
  /** The length of the drop or jump that starts here, or 0. */
  readonly leap: number;
  /** The length of the shortest way across it so far. */
  shortest: number;
}

/** A polygon that the search has reached. */
interface SearchedPolygon {
  readonly arrivals: WalkNode[];
  readonly crossings: readonly Crossing[];
}

/** Where along a link a walk may cross. With midpoints alone, diagonals over open floor would measure as zigzags. */
const CROSSINGS = [0, 0.5, 1];

/**
 * Returns a function that gives the shortest walk from `start` to a spot. Its calls share one search of the polygons'
 * links, which goes only as far as they need. Detour's own search reports success for a partial path, and cuts long
 * ones short. Given the `only` spot that will be asked for, the search heads for it and stops there.
 */
export function walksFrom(
  polygons: readonly Polygon[],
  start: NavmeshPoint,
  open: (polygon: number) => boolean = () => true,
  only?: NavmeshPoint,
): (goal: NavmeshPoint) => Walk | undefined {
  const searched = new Map<number, SearchedPolygon>();
  const queue = new FlatQueue<WalkNode>();
  queue.push(
    { polygon: start.polygon, point: start.point, length: 0, crossing: undefined, previous: undefined },
    0,
  );

  const goOnFrom = (node: WalkNode): void => {
    let own = searched.get(node.polygon);
    if (!own) {
      own = { arrivals: [], crossings: listCrossings(polygons[node.polygon], open) };
      searched.set(node.polygon, own);
    }
    own.arrivals.push(node);
    for (const crossing of own.crossings) {
      const { link } = crossing;
      if (crossing.shortest <= node.length || link.to === node.previous?.polygon) continue;
      const length = node.length + distanceBetween(node.point, crossing.point) + crossing.leap;
      if (length >= crossing.shortest) continue;
      crossing.shortest = length;
      const point = link.landing ?? crossing.point;
      const estimate = only ? length + distanceBetween(point, only.point) : length;
      queue.push({ polygon: link.to, point, length, crossing, previous: node }, estimate);
    }
  };

  return (goal) => {
    let last: WalkNode | undefined;
    let least = Infinity;
    const arrive = (node: WalkNode): void => {
      const total = node.length + distanceBetween(node.point, goal.point);
      if (total < least) [last, least] = [node, total];
    };
    searched.get(goal.polygon)?.arrivals.forEach(arrive);
    while ((queue.peekValue() ?? Infinity) < least && !(only && last)) {
      const node = queue.pop();
      if (!node || (node.crossing && node.crossing.shortest < node.length)) continue;
      goOnFrom(node);
      if (node.polygon === goal.polygon) arrive(node);
    }
    return last && traceWalk(start, last, goal.point);
  };
}

function listCrossings({ links }: Polygon, open: (polygon: number) => boolean): Crossing[] {
  const crossings: Crossing[] = [];
  for (const link of links) {
    if (!open(link.to)) continue;
    for (const share of CROSSINGS) {
      const point = lerp(link.left, link.right, share);
      crossings.push({
        link,
        point,
        leap: distanceBetween(point, link.landing ?? point),
        shortest: Infinity,
      });
    }
  }
  return crossings;
}

function traceWalk(start: NavmeshPoint, last: WalkNode, goal: Vec3): Walk {
  const links: PolygonLink[] = [];
  for (let node: WalkNode | undefined = last; node?.crossing; node = node.previous)
    links.push(node.crossing.link);
  links.reverse();
  const points = pullStrings(start.point, links, goal);
  const length = points.reduce(
    (sum, point, at) => sum + distanceBetween(points[Math.max(0, at - 1)], point),
    0,
  );
  return { points, polygons: [start.polygon, ...links.map((link) => link.to)], length };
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
