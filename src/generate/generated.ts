import type { Level } from "../level/placements.ts";
import type { Solver } from "../solver/solver.ts";
import type { Vec3 } from "../topology/space.ts";
import type { Checked } from "../verify/check.ts";

/** Why there is no level. */
export interface Failure {
  readonly message: string;
  /** Where the contradiction showed. */
  readonly cells: readonly Vec3[];
  /** The few pins, borders and constraints that cannot all hold. Empty if the kit's rules alone allow no level. */
  readonly clash: readonly string[];
}

/** What a generation cost. */
export interface GenerationStats {
  /** From compiled rules to a variant in every cell, every retry included. */
  readonly solveMs: number;
  readonly checkMs: number;
  /** How many times the solver ran. */
  readonly attempts: number;
}

/** A generation that found a level. */
export interface LevelFound extends Checked {
  readonly ok: boolean;
  /** "unmet" means that this is the best level found, and that it misses a requirement. */
  readonly status: "done" | "unmet";
  readonly failure?: undefined;
  /** A new solver that takes the same steps as the one that made this level, to watch them. Not cloneable. */
  replay(): Solver;
}

/** A generation that found none. */
export interface NoLevelFound {
  readonly ok: false;
  /** "impossible" is a proof that no level exists. After "out-of-budget", one may still exist. */
  readonly status: "impossible" | "out-of-budget";
  readonly failure: Failure;
  readonly level?: undefined;
  readonly report?: undefined;
  readonly navmesh?: undefined;
  /** A new solver for the scene without a floor plan, to watch its steps. Not cloneable. */
  replay(): Solver;
}

/** The result of `generate` and `regenerate`. Test `failure` or `status` to tell the two cases apart. */
export type Generated = (LevelFound | NoLevelFound) & GenerationStats;

export function isFailure(result: Level | Failure | undefined): result is Failure {
  return result !== undefined && "message" in result;
}
