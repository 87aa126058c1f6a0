import { reverse, type Topology } from "./topology.ts";

/** Calls `join` once for each edge. The edge in the opposite direction is added automatically. */
export type EdgeList = (join: (from: number, to: number, label: number) => void) => void;

/**
 * Any directed multigraph as a topology. A relation takes a pair of labels, 2n along its edges and 2n + 1 against
 * them, so it needs no inverse of its own.
 */
export function createGraph(cellCount: number, edges: EdgeList, masked?: Uint8Array): Topology {
  const forEachEnd = (visit: Parameters<EdgeList>[0]): void =>
    edges((from, to, label) => {
      if (masked?.[from] || masked?.[to]) return;
      visit(from, to, label);
      visit(to, from, reverse(label));
    });
  const firstEdge = new Int32Array(cellCount + 1);
  forEachEnd((from) => firstEdge[from + 1]++);
  for (let cell = 0; cell < cellCount; cell++) firstEdge[cell + 1] += firstEdge[cell];

  const edgeTarget = new Int32Array(firstEdge[cellCount]);
  const edgeLabel = new Uint16Array(edgeTarget.length);
  const next = firstEdge.slice();
  forEachEnd((from, to, label) => {
    edgeTarget[next[from]] = to;
    edgeLabel[next[from]++] = label;
  });
  return { cellCount, firstEdge, edgeTarget, edgeLabel, masked };
}
