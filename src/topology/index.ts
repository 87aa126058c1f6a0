export { graphOf } from "./graph.ts";
export { Grid, type GridOptions } from "./grid.ts";
export { FACES, type Face, formatCell, type Vec3 } from "./space.ts";
export type { TopologySpec } from "./spec.ts";
export type { Topology } from "./topology.ts";
