/**
 * Cells, numbered from 0, and labelled edges between them.
 *
 * Labels come in pairs: every edge has a twin that runs the other way under the label `reverse(label)`.
 * The edges that leave `cell` are those from `firstEdge[cell]` up to `firstEdge[cell + 1]`.
 */
export interface Topology {
  readonly cellCount: number;
  readonly firstEdge: Int32Array;
  readonly edgeTarget: Int32Array;
  readonly edgeLabel: Uint16Array;
  /** 1 for each cell that is left out of the level. Such a cell has no edges and gets no variant. */
  readonly masked?: Uint8Array;
  /** Where a cell lies along x, y or z (0, 1 or 2), in units of about one cell. Spatial heuristics use it. */
  coordinate?(cell: number, axis: number): number;
  /** Every cell, in the order in which a scanline should visit them, if that is not by number. */
  scanOrder?(): Int32Array | undefined;
}

/** The label of the edge that runs the other way. */
export function reverse(label: number): number {
  return label ^ 1;
}

export function neighboursOf({ firstEdge, edgeTarget }: Topology, cell: number): Int32Array {
  return edgeTarget.subarray(firstEdge[cell], firstEdge[cell + 1]);
}

/**
 * In a graph, several edges with one label may leave a cell. The nth function that this returns gives the cell
 * at the end of a cell's nth such edge, or -1.
 */
export function edgesAlong(topology: Topology, label: number): ((cell: number) => number)[] {
  const { cellCount, firstEdge, edgeLabel, edgeTarget } = topology;
  const ends: Int32Array[] = [];
  for (let cell = 0; cell < cellCount; cell++) {
    for (let edge = firstEdge[cell], rank = 0; edge < firstEdge[cell + 1]; edge++) {
      if (edgeLabel[edge] !== label) continue;
      ends[rank] ??= new Int32Array(cellCount).fill(-1);
      ends[rank++][cell] = edgeTarget[edge];
    }
  }
  return ends.map((end) => (cell) => end[cell]);
}
