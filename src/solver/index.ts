export type { Constraint, Decision, Domains, Watcher } from "./constraint.ts";
export type { WeightsAt } from "./heuristics/variant-pickers.ts";
export { Random } from "./random.ts";
export { Rules } from "./rules.ts";
export { CELL_ORDERS, RECOVERIES, type SolverSettings, VARIANT_CHOICES } from "./settings.ts";
export { type Problem, type Solution, type SolveOptions, Solver, type SolveStatus, solve } from "./solver.ts";
export type { VariantSet, VariantSets } from "./variant-sets.ts";
