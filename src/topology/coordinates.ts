import { nearestCells } from "./nearest-cells.ts";
import type { Topology } from "./topology.ts";

/**
 * Every cell's x, y and z, each starting at 0. A topology without coordinates is laid out flat, so that neighbours
 * lie close together. In each connected component, x is the distance in edges from one far end, and z is the distance
 * from a cell far from both ends, less the part of it that runs along x.
 */
export function computeCoordinates(topology: Topology): Float64Array[] {
  const zeros = new Float64Array(topology.cellCount);
  if (topology.coordinate) {
    return [0, 1, 2].map((axis) => {
      const values = zeros.map((_, cell) => topology.coordinate?.(cell, axis) ?? 0);
      const lowest = values.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
      return values.map((value) => value - lowest);
    });
  }
  const [x, z] = [zeros.slice().fill(-1), zeros.slice().fill(-1)];
  const fromOtherEnd = zeros.slice().fill(-1);
  for (let start = x.indexOf(-1); start >= 0; start = x.indexOf(-1, start)) {
    const end = nearestCells(topology, start, topology.cellCount).at(-1) ?? start;
    const component = writeDistances(topology, end, x);
    writeDistances(topology, component[component.length - 1], fromOtherEnd);
    const fromEnds = (cell: number): number => Math.min(x[cell], fromOtherEnd[cell]);
    const side = component.reduce((best, cell) => (fromEnds(cell) > fromEnds(best) ? cell : best));
    for (const cell of writeDistances(topology, side, z)) z[cell] -= Math.abs(x[cell] - x[side]);
  }
  return [x, zeros, z];
}

/** Writes the distance in edges from `start` to each cell that it reaches, and returns those cells, nearest first. */
function writeDistances(topology: Topology, start: number, distances: Float64Array): number[] {
  const { firstEdge, edgeTarget } = topology;
  const cells = nearestCells(topology, start, topology.cellCount);
  distances[start] = 0;
  for (const cell of cells) {
    for (let edge = firstEdge[cell]; edge < firstEdge[cell + 1]; edge++) {
      if (distances[edgeTarget[edge]] < 0) distances[edgeTarget[edge]] = distances[cell] + 1;
    }
  }
  return cells;
}
