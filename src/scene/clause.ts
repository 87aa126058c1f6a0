import type { Floor } from "../navigation/floors.ts";
import type { Constraint } from "../solver/constraint.ts";

/** One thing that a scene asks for, as solver constraints, with the words that name it in a message. */
export interface Clause {
  /** Reads as a statement: `cell [3, 0, 4] is pinned to "wall"`. */
  readonly description: string;
  readonly constraints: readonly Constraint[];
  /** What it costs the level that the designer may not expect. A report passes it on. */
  readonly warning?: string;
  /** Set if it leaves so little of the kit that no floor plan should be built from it. */
  readonly refusal?: string;
  /** Floors that a check must also find connected on the navmesh. */
  readonly joinedFloors?: JoinedFloors;
}

export interface JoinedFloors {
  /** Whether they are the floors of selected modules, as opposed to all floor that is meant for walking. */
  readonly isSelection: boolean;
  floorsOf(variant: number): readonly Floor[];
}
