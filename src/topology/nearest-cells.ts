import type { Topology } from "./topology.ts";

/** Per topology, a flag for each cell. All clear between calls, so that a call costs only what it visits. */
const visitedFlags = new WeakMap<Topology, Uint8Array>();

/** Up to `count` cells, by the number of edges between them and `centre`, which comes first. */
export function nearestCells(topology: Topology, centre: number, count: number): number[] {
  return cellsAround(topology, [centre], count);
}

/** The `centres`, each once, and then the cells nearest to any of them, until there are `count`. */
export function cellsAround(topology: Topology, centres: readonly number[], count: number): number[] {
  const { firstEdge, edgeTarget } = topology;
  const visited = visitedFlags.get(topology) ?? new Uint8Array(topology.cellCount);
  visitedFlags.set(topology, visited);
  const cells = [...new Set(centres)];
  for (const cell of cells) visited[cell] = 1;
  for (let index = 0; index < cells.length && cells.length < count; index++) {
    const cell = cells[index];
    for (let edge = firstEdge[cell]; edge < firstEdge[cell + 1] && cells.length < count; edge++) {
      const target = edgeTarget[edge];
      if (visited[target] === 0) cells.push(target);
      visited[target] = 1;
    }
  }
  for (const cell of cells) visited[cell] = 0;
  return cells;
}
