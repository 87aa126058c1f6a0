import type { Vec3 } from "../topology/space.ts";
import { distanceBetween, lerp } from "./polygon.ts";
import type { AdjacencyList } from "./separate-routes.ts";

/** Floor as a graph with a node for each cell. */
export interface LaneGraph {
  readonly neighbours: AdjacencyList;
  /** The centre of each node's cell, in metres. */
  readonly points: readonly Vec3[];
  /** In metres. */
  readonly cellWidth: number;
}

/** In cell widths: every cell that a line crosses has its centre this near to it, and the next row has not. */
const LINE_WIDTH = 0.75;

/** The nearest of some nodes to another, and how far it is. With no nodes, it is infinitely far. */
export function findNearest(
  { points }: LaneGraph,
  node: number,
  among: readonly number[],
): { node: number; distance: number } {
  let nearest = { node, distance: Number.POSITIVE_INFINITY };
  for (const other of among) {
    const distance = distanceBetween(points[node], points[other]);
    if (distance < nearest.distance) nearest = { node: other, distance };
  }
  return nearest;
}

/** Whether the cells along the straight line from one node to another lead there. A mere prop is no barrier. */
export function isOpenBetween(
  { neighbours, points, cellWidth }: LaneGraph,
  from: number,
  to: number,
): boolean {
  const flat = (node: number): Vec3 => [points[node][0], 0, points[node][2]];
  const [start, end] = [flat(from), flat(to)];
  const [x, z] = [end[0] - start[0], end[2] - start[2]];
  const isOnLine = (point: Vec3): boolean => {
    const along = ((point[0] - start[0]) * x + (point[2] - start[2]) * z) / (x * x + z * z || 1);
    return (
      distanceBetween(point, lerp(start, end, Math.max(0, Math.min(1, along)))) <= LINE_WIDTH * cellWidth
    );
  };
  const reached = new Set([from]);
  for (const node of reached)
    for (const next of neighbours[node]) if (!reached.has(next) && isOnLine(flat(next))) reached.add(next);
  return reached.has(to);
}

/** Whether a barrier lies between two lanes for most of each. Lanes are lists of nodes, and `others` are the rest. */
export function haveBarrierBetween(
  graph: LaneGraph,
  first: readonly number[],
  second: readonly number[],
  others: readonly (readonly number[])[],
): boolean {
  const isShielded = (node: number, lane: readonly number[]): boolean => {
    const across = findNearest(graph, node, lane);
    if (!isOpenBetween(graph, node, across.node)) return true;
    // The shortest line between two outer lanes may lead through a base, round the end of the lane between them.
    return others.some((third) => {
      const [near, far] = [node, across.node].map((end) => findNearest(graph, end, third));
      return (
        Math.max(near.distance, far.distance) < across.distance && !isOpenBetween(graph, node, near.node)
      );
    });
  };
  const isMostlyShielded = (own: readonly number[], lane: readonly number[]): boolean =>
    2 * own.filter((node) => isShielded(node, lane)).length > own.length;
  return isMostlyShielded(first, second) && isMostlyShielded(second, first);
}
