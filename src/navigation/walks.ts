import TinyQueue from "tinyqueue";
import type { Vec3 } from "../topology/space.ts";
import { addToGroup } from "../util/grouping.ts";
import { distanceBetween, type Link, lerp, type Polygon, turnOf } from "./polygon.ts";

/** A point on the navmesh. */
export interface Spot {
  readonly polygon: number;
  readonly point: Vec3;
}

export interface Walk {
  readonly points: readonly Vec3[];
  readonly polygons: readonly number[];
  /** In metres. */
  readonly length: number;
}

interface Step extends Spot {
  readonly length: number;
  readonly link?: Link;
  readonly previous?: Step;
}

/** Where along a link a walk may cross. With midpoints alone, open floor would be measured in city blocks. */
const CROSSINGS = [0, 0.5, 1];

/**
 * Searches the polygons' links from `start`, and returns a function that gives the shortest walk to a spot.
 * Detour's own search reports success for a partial path, and cuts long ones short.
 */
export function walksFrom(
  polygons: readonly Polygon[],
  start: Spot,
  open: (polygon: number) => boolean = () => true,
): (goal: Spot) => Walk | undefined {
  const arrivals = new Map<number, Step[]>();
  const shortest = new Map<Link, (Step | undefined)[]>();
  const queue = new TinyQueue<Step>([{ ...start, length: 0 }], (a, b) => a.length - b.length);
  for (let step = queue.pop(); step; step = queue.pop()) {
    if (step.link && !shortest.get(step.link)?.includes(step)) continue;
    addToGroup(arrivals, step.polygon, step);
    for (const link of polygons[step.polygon].links) {
      if (link.to === step.previous?.polygon || !open(link.to)) continue;
      const known = shortest.get(link) ?? [];
      shortest.set(link, known);
      for (const [index, share] of CROSSINGS.entries()) {
        const point = lerp(link.left, link.right, share);
        const length = step.length + distanceBetween(step.point, point);
        if (length >= (known[index]?.length ?? Number.POSITIVE_INFINITY)) continue;
        const next = { polygon: link.to, point, length, link, previous: step };
        known[index] = next;
        queue.push(next);
      }
    }
  }

  return (goal) => {
    const total = (step: Step): number => step.length + distanceBetween(step.point, goal.point);
    const last = arrivals
      .get(goal.polygon)
      ?.reduce((best, step) => (total(step) < total(best) ? step : best));
    if (!last) return undefined;
    const links: Link[] = [];
    for (let step: Step | undefined = last; step?.link; step = step.previous) links.push(step.link);
    links.reverse();
    const points = pullString(start.point, links, goal.point);
    const length = points.reduce(
      (sum, point, at) => sum + distanceBetween(points[Math.max(0, at - 1)], point),
      0,
    );
    return { points, polygons: [start.polygon, ...links.map((link) => link.to)], length };
  };
}

/** The shortest line through the links, with a point at each corner and wherever the floor's height changes. */
function pullString(start: Vec3, links: readonly Link[], goal: Vec3): Vec3[] {
  const gates = [...links, { left: goal, right: goal }];
  const points = [start];
  for (let first = 0; first < gates.length; ) {
    const apex = points[points.length - 1];
    const [corner, last] = nextCorner(apex, gates, first);
    for (const { left, right } of gates.slice(first, last)) {
      const [toLeft, toRight] = [turnOf(apex, corner, left), turnOf(apex, corner, right)];
      if (toLeft !== toRight && (left[1] !== apex[1] || left[1] !== corner[1] || left[1] !== right[1])) {
        points.push(lerp(left, right, Math.min(1, Math.max(0, toLeft / (toLeft - toRight)))));
      }
    }
    if (distanceBetween(points[points.length - 1], corner) > 0) points.push(corner);
    first = last + 1;
  }
  return points;
}

/** Narrows a funnel from `apex` gate by gate. Where one side crosses the other, the walk bends round that other. */
function nextCorner(
  apex: Vec3,
  gates: readonly Omit<Link, "to">[],
  first: number,
): [corner: Vec3, gate: number] {
  let [left, right] = [first, first];
  for (let gate = first + 1; gate < gates.length; gate++) {
    if (turnOf(apex, gates[left].left, gates[gate].right) > 1e-9) return [gates[left].left, left];
    if (turnOf(apex, gates[right].right, gates[gate].left) < -1e-9) return [gates[right].right, right];
    if (turnOf(apex, gates[left].left, gates[gate].left) <= 1e-9) left = gate;
    if (turnOf(apex, gates[right].right, gates[gate].right) >= -1e-9) right = gate;
  }
  return [gates[gates.length - 1].left, gates.length - 1];
}
