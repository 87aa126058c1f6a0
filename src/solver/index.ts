// "levelwave/solver": the solver by itself, and the parts for constraints written in code. It needs no other package.

export { createGraph, type EdgeList } from "../topology/graph.ts";
export { Grid, type GridOptions } from "../topology/grid.ts";
export type { Joint, LevelTopology } from "../topology/level-topology.ts";
export { FACES } from "../topology/space.ts";
export type { Topology } from "../topology/topology.ts";
export type { Constraint, Decision, Domains, LocalWeights, Propagator } from "./constraint.ts";
export type { WeightsAt } from "./heuristics/variant-pickers.ts";
export { type CountOptions, countCells } from "./propagators/count.ts";
export { restrictCells, type VariantTest } from "./propagators/restrict.ts";
export { Random } from "./random.ts";
export type { FinalStatus } from "./recovery/strategy.ts";
export { Rules } from "./rules.ts";
export { type Seed, seedToNumber } from "./seed.ts";
export {
  CELL_ORDERS,
  type CellOrder,
  RECOVERIES,
  type Recovery,
  type SolverSettings,
  VARIANT_CHOICES,
  type VariantChoice,
} from "./settings.ts";
export { type Problem, type Solution, type SolveOptions, Solver, type SolveStatus, solve } from "./solver.ts";
export type { VariantSet, VariantSets } from "./variant-sets.ts";
