import FlatQueue from "flatqueue";
import { least, most } from "../util/lists.ts";
import { findNearest, haveBarrierBetween, isOpenBetween, type LaneGraph } from "./lane-geometry.ts";
import { crossFromAbove, distanceBetween } from "./polygon.ts";

export interface LaneWish {
  readonly start: number;
  readonly goal: number;
  readonly count: number;
  /** In metres. */
  readonly apart: number;
}

/** What a step onto a node costs, for each metre. */
type Price = (node: number) => number;

/** Lanes may meet nearer to an end than this share of the straight distance between the ends. */
const END_SHARE = 0.25;
/** In metres. */
const TOLERANCE = 1e-6;
/** How much more a node costs if no barrier shields it from an earlier lane. */
const EXPOSED_PRICE = 1000;
/** The most times that the price doubles from one side of the level to the other. More would round sums away. */
const MAX_DOUBLINGS = 30;
const MAX_RETRIES = 8;

/**
 * Up to `count` walks from start to goal, each as its nodes. Away from their ends, every two keep `apart` and mostly
 * have a barrier between them. The shortest walk may block all others, so lanes are also taken from left to right, from
 * right to left, and with the nodes of failed tries made dearer. It may still miss lanes that exist.
 */
export function findLanes(graph: LaneGraph, wish: LaneWish): number[][] {
  const uses = new Float64Array(graph.points.length);
  const byUse: Price = (node) => 1 + uses[node];
  const prices = [byUse, priceBySide(graph, wish, 1), priceBySide(graph, wish, -1)];
  let best: number[][] = [];
  for (let attempt = 0; attempt < prices.length + MAX_RETRIES; attempt++) {
    const price = prices[attempt] ?? byUse;
    const lanes = takeLanes(graph, wish, price);
    if (lanes.length > best.length) best = lanes;
    if (best.length === wish.count || best.length === 0) break;
    // The first lane is the one that took the others' room.
    if (price === byUse) for (const node of lanes[0]) uses[node] = 2 * uses[node] + 2;
  }
  return best;
}

/** Makes a walk keep as far to one side as it can. */
function priceBySide({ points, cellWidth }: LaneGraph, { start, goal }: LaneWish, side: number): Price {
  const length = distanceBetween(points[start], points[goal]) || 1;
  const offsets = points.map((point) => (side * crossFromAbove(points[start], points[goal], point)) / length);
  const lowest = least(offsets);
  const doubling = Math.max(cellWidth, (most(offsets) - lowest) / MAX_DOUBLINGS);
  return (node) => 2 ** ((offsets[node] - lowest) / doubling);
}

/** Takes the cheapest walk that keeps away from those before it, until there are enough or none is left. */
function takeLanes(graph: LaneGraph, wish: LaneWish, price: Price): number[][] {
  const { points } = graph;
  const ends = [points[wish.start], points[wish.goal]];
  const reach = END_SHARE * distanceBetween(ends[0], ends[1]);
  const isInMiddle = (node: number): boolean =>
    ends.every((end) => distanceBetween(points[node], end) >= Math.max(reach - TOLERANCE, TOLERANCE));
  const lanes: number[][] = [];
  const middles: number[][] = [];
  const priceAmongLanes: Price = (node) => {
    const nearest = isInMiddle(node) ? middles.map((middle) => findNearest(graph, node, middle)) : [];
    if (nearest.some((other) => other.node === node || other.distance < wish.apart - TOLERANCE))
      return Infinity;
    return (
      price(node) * (nearest.some((other) => isOpenBetween(graph, node, other.node)) ? EXPOSED_PRICE : 1)
    );
  };
  while (lanes.length < wish.count) {
    const lane = findCheapestWalk(graph, wish, priceAmongLanes);
    const middle = lane?.filter(isInMiddle) ?? [];
    const isApart = middles.every((other, at) =>
      haveBarrierBetween(graph, middle, other, middles.toSpliced(at, 1)),
    );
    if (!lane || !isApart) break;
    lanes.push(lane);
    middles.push(middle);
  }
  return lanes;
}

function findCheapestWalk(
  { neighbours, points }: LaneGraph,
  { start, goal }: LaneWish,
  price: Price,
): number[] | undefined {
  const costs = new Float64Array(points.length).fill(Infinity);
  const previous = new Int32Array(points.length).fill(-1);
  const prices: number[] = new Array(points.length);
  const queue = new FlatQueue<{ node: number; cost: number }>();
  queue.push({ node: start, cost: 0 }, 0);
  costs[start] = 0;
  for (let visit = queue.pop(); visit && visit.node !== goal; visit = queue.pop()) {
    if (visit.cost > costs[visit.node]) continue;
    for (const next of neighbours[visit.node]) {
      prices[next] ??= price(next);
      const cost =
        visit.cost + prices[next] * Math.max(distanceBetween(points[visit.node], points[next]), TOLERANCE);
      if (cost >= costs[next]) continue;
      costs[next] = cost;
      previous[next] = visit.node;
      queue.push({ node: next, cost }, cost);
    }
  }
  if (costs[goal] === Infinity) return undefined;
  const walk: number[] = [];
  for (let node = goal; node >= 0; node = previous[node]) walk.push(node);
  return walk.reverse();
}
