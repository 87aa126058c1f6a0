export { graphOf } from "./graph.ts";
export { Grid, type GridOptions } from "./grid.ts";
export { FACES, type Face, formatCell, type Vec3 } from "./space.ts";
export type { GraphSpec, SphereSpec, SurfaceSpec, TopologySpec } from "./spec.ts";
export type { Topology } from "./topology.ts";
