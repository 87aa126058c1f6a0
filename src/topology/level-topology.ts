import type { Vec3 } from "./space.ts";
import type { Topology } from "./topology.ts";

/** The faces that meet across an edge: that of the cell it leaves, and that of the cell it enters. */
export type Joint = readonly [own: number, other: number];

/** The topology of a level's cells, which also knows what its labels mean and where its cells lie. */
export interface LevelTopology extends Topology {
  readonly kind: "box" | "hex" | "surface" | "graph";
  /** For each label, the faces that meet across it. In a graph, the name of the relation that it stands for. */
  readonly labels: readonly (Joint | string)[];
  /** Where a cell lies, in units of about one cell. */
  pointOf(cell: Vec3): Vec3;
}

/** The cell beyond one face of a cell, or -1. */
export function cellBeyond(topology: LevelTopology, cell: number, face: number): number {
  const { firstEdge, edgeLabel, edgeTarget, labels } = topology;
  for (let edge = firstEdge[cell]; edge < firstEdge[cell + 1]; edge++) {
    if (labels[edgeLabel[edge]][0] === face) return edgeTarget[edge];
  }
  return -1;
}
