import type { Constraint } from "../solver/constraint.ts";

/** Where a level's floors, walls and landmarks go, as constraints for the solver. It names no module. */
export interface FloorPlan {
  /** What each cell is for, and which of its sides are open or shut. Empty if nothing is planned. */
  readonly constraints: readonly Constraint[];
  /** Joins up the floor that the plan leaves to the solver, if the requirements ask for that. */
  readonly connectivity: readonly Constraint[];
  /** The seed for the stages that build this plan. */
  readonly seed: number;
}
