import FlatQueue from "flatqueue";
import type { Vec2 } from "../../level/room-graph.ts";
import type { Random } from "../../solver/random.ts";

export interface DrawnEdge {
  readonly a: number;
  readonly b: number;
  readonly length: number;
}

export interface Drawing {
  readonly points: readonly Vec2[];
  readonly crossings: number;
}

const SWEEPS = 15;
/** The last sweep moves the nearest pairs by this share of their error. */
const FINAL_STEP = 0.05;

/**
 * Draws a graph so that distances in the plane follow distances along its edges. This is stress minimisation by
 * stochastic gradient descent (Zheng, Pawar and Goodman, 2018). Nodes that are `fixed` stay where they are.
 */
export function drawGraph(
  fixed: readonly (Vec2 | undefined)[],
  edges: readonly DrawnEdge[],
  random: Random,
): Drawing {
  const pairs = listDistances(fixed.length, edges).filter(({ a, b }) => !fixed[a] || !fixed[b]);
  const longest = pairs.reduce((most, { length }) => Math.max(most, length), 1);
  const shortest = pairs.reduce((least, { length }) => Math.min(least, length), longest);
  const xs = Float64Array.from(fixed, (point) => point?.[0] ?? random.next() * longest);
  const zs = Float64Array.from(fixed, (point) => point?.[1] ?? random.next() * longest);
  const moves = Uint8Array.from(fixed, (point) => Number(!point));
  const decay = rootOf((FINAL_STEP * shortest * shortest) / (longest * longest), SWEEPS - 1);
  for (let sweep = 0, step = longest * longest; sweep < SWEEPS; sweep++, step *= decay) {
    for (const { a, b, length } of random.shuffle(pairs)) {
      const x = xs[a] - xs[b];
      const z = zs[a] - zs[b];
      const distance = Math.sqrt(x * x + z * z) || 1;
      const share = (Math.min(1, step / (length * length)) * (distance - length)) / (2 * distance);
      xs[a] -= moves[a] * share * x;
      zs[a] -= moves[a] * share * z;
      xs[b] += moves[b] * share * x;
      zs[b] += moves[b] * share * z;
    }
  }
  const drawn = fixed.map((_, node): Vec2 => [xs[node], zs[node]]);
  const points = fixed.some(Boolean) ? drawn : alignWithAxes(drawn, edges);
  const crossings = edges.reduce(
    (sum, first, at) =>
      sum +
      edges.slice(at + 1).filter(({ a, b }) => cross(points[first.a], points[first.b], points[a], points[b]))
        .length,
    0,
  );
  return { points, crossings };
}

/** Whether the line from `a` to `b` crosses the one from `c` to `d`, away from their ends. */
export function cross(a: Vec2, b: Vec2, c: Vec2, d: Vec2): boolean {
  const side = (from: Vec2, to: Vec2, point: Vec2): number =>
    (to[0] - from[0]) * (point[1] - from[1]) - (to[1] - from[1]) * (point[0] - from[0]);
  return side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
}

/** The length of the shortest way between every two nodes that have one. */
function listDistances(count: number, edges: readonly DrawnEdge[]): DrawnEdge[] {
  const neighbours = Array.from({ length: count }, (): DrawnEdge[] => []);
  for (const { a, b, length } of edges) {
    neighbours[a].push({ a, b, length });
    neighbours[b].push({ a: b, b: a, length });
  }
  return neighbours.flatMap((own, a) => {
    const found = new Map<number, DrawnEdge>();
    const queue = new FlatQueue<DrawnEdge>();
    for (const way of own) queue.push(way, way.length);
    for (let way = queue.pop(); way; way = queue.pop()) {
      if (found.has(way.b)) continue;
      found.set(way.b, way);
      for (const { b, length } of neighbours[way.b])
        if (!found.has(b)) queue.push({ a, b, length: way.length + length }, way.length + length);
    }
    return [...found.values()].filter(({ b }) => b > a);
  });
}

/** Turns a drawing so that its edges run along the axes as far as can be. Angles are taken four times over for that. */
function alignWithAxes(points: readonly Vec2[], edges: readonly DrawnEdge[]): Vec2[] {
  const squared = ([x, z]: Vec2): Vec2 => [x * x - z * z, 2 * x * z];
  const halved = ([x, z]: Vec2): Vec2 => (x < -0.999 ? [0, 1] : unit([x + 1, z]));
  const sum = edges
    .map(({ a, b }) => squared(squared(unit([points[a][0] - points[b][0], points[a][1] - points[b][1]]))))
    .reduce((total, [x, z]): Vec2 => [total[0] + x, total[1] + z], [0, 0]);
  const [cosine, sine] = halved(halved(unit(sum)));
  return points.map(([x, z]) => [x * cosine + z * sine, z * cosine - x * sine]);
}

function unit([x, z]: Vec2): Vec2 {
  const length = Math.sqrt(x * x + z * z);
  return length === 0 ? [1, 0] : [x / length, z / length];
}

/** By bisection, for a value under 1. `Math.pow` may round differently from one engine to the next. */
function rootOf(value: number, degree: number): number {
  let [low, high] = [0, 1];
  for (let step = 0; step < 20; step++) {
    const middle = (low + high) / 2;
    let power = 1;
    for (let times = 0; times < degree; times++) power *= middle;
    if (power < value) low = middle;
    else high = middle;
  }
  return low;
}
