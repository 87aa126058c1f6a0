import { nearestCells } from "./nearest-cells.ts";
import type { Topology } from "./topology.ts";

/**
 * Every cell's x, y and z, each starting at 0. A topology without coordinates is laid out flat, so that
 * neighbours lie close together: x counts the edges from one far end of it, and z those from one side that
 * x does not account for.
 */
export function coordinatesOf(topology: Topology): Float64Array[] {
  const zeros = new Float64Array(topology.cellCount);
  if (topology.coordinate) {
    return [0, 1, 2].map((axis) => {
      const values = zeros.map((_, cell) => topology.coordinate?.(cell, axis) ?? 0);
      const least = values.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
      return values.map((value) => value - least);
    });
  }
  const [x, z] = [zeros.slice().fill(-1), zeros.slice().fill(-1)];
  const fromOtherEnd = zeros.slice().fill(-1);
  for (let start = x.indexOf(-1); start >= 0; start = x.indexOf(-1, start)) {
    const end = nearestCells(topology, start, topology.cellCount).at(-1) ?? start;
    const part = countEdges(topology, end, x);
    countEdges(topology, part[part.length - 1], fromOtherEnd);
    const fromEnds = (cell: number): number => Math.min(x[cell], fromOtherEnd[cell]);
    const side = part.reduce((best, cell) => (fromEnds(cell) > fromEnds(best) ? cell : best));
    for (const cell of countEdges(topology, side, z)) z[cell] -= Math.abs(x[cell] - x[side]);
  }
  return [x, zeros, z];
}

/** Writes the edges from `start` to each cell that it reaches, and returns those cells, nearest first. */
function countEdges(topology: Topology, start: number, counts: Float64Array): number[] {
  const { firstEdge, edgeTarget } = topology;
  const cells = nearestCells(topology, start, topology.cellCount);
  counts[start] = 0;
  for (const cell of cells) {
    for (let edge = firstEdge[cell]; edge < firstEdge[cell + 1]; edge++) {
      if (counts[edgeTarget[edge]] < 0) counts[edgeTarget[edge]] = counts[cell] + 1;
    }
  }
  return cells;
}
