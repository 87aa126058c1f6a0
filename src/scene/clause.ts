import type { Constraint } from "../solver/constraint.ts";

/** One thing that a scene asks for, as solver constraints, with the words that name it in a message. */
export interface Clause {
  /** Reads as a statement: `cell [3, 0, 4] is pinned to "wall"`. */
  readonly description: string;
  readonly constraints: readonly Constraint[];
}
