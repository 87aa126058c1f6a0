import type { z } from "zod";
import type { CompiledKit } from "../../kit/compile.ts";
import type { Constraint } from "../../solver/constraint.ts";
import type { Grid } from "../../topology/grid.ts";

/** What a constraint is made for. */
export interface Stage {
  readonly compiled: CompiledKit;
  readonly grid: Grid;
}

/** One thing that a scene asks for, with the words to name it by when it clashes or is broken. */
export interface Clause {
  /** Reads as a statement: `cell [3, 0, 4] is pinned to "wall"`. */
  readonly description: string;
  readonly constraints: readonly Constraint[];
}

/** One type of constraint that a scene can declare. */
export interface ConstraintKind<Schema extends z.ZodObject = z.ZodObject> {
  readonly schema: Schema;
  clause(spec: z.infer<Schema>, stage: Stage): Clause | Promise<Clause>;
}

export function defineConstraint<Schema extends z.ZodObject>(
  schema: Schema,
  clause: ConstraintKind<Schema>["clause"],
): ConstraintKind<Schema> {
  return { schema, clause };
}
