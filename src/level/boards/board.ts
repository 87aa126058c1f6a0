import type { Joint } from "../../kit/compile.ts";
import type { Rules } from "../../solver/rules.ts";
import type { Vec3 } from "../../topology/space.ts";
import type { Topology } from "../../topology/topology.ts";

/** How a level's cells touch. The level's grid names and numbers them, whatever their shape. */
export interface Board {
  readonly kind: "box" | "hex" | "surface" | "graph";
  readonly topology: Topology;
  /** Over the topology's labels. */
  readonly rules: Rules;
  /** For each label, the faces that meet across it, or else the relation of a graph that it stands for. */
  readonly labels: readonly (Joint | string)[];
  /** Where a cell lies, in units of about one cell. */
  pointOf(cell: Vec3): Vec3;
}

/** The cell beyond one face of a cell, or -1. */
export function cellBeyond({ topology, labels }: Board, cell: number, face: number): number {
  for (let edge = topology.firstEdge[cell]; edge < topology.firstEdge[cell + 1]; edge++) {
    if (labels[topology.edgeLabel[edge]][0] === face) return topology.edgeTarget[edge];
  }
  return -1;
}

export function neighboursOf({ firstEdge, edgeTarget }: Topology, cell: number): Int32Array {
  return edgeTarget.subarray(firstEdge[cell], firstEdge[cell + 1]);
}

/** The first edge with this label from each cell, the second, and so on: each gives its far end, or -1. */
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
