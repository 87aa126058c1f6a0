import type { z } from "zod";
import type { Clause } from "../clause.ts";
import type { ConstraintContext } from "../context.ts";

/** One type of constraint that a scene can declare. */
export interface ConstraintKind<Schema extends z.ZodObject = z.ZodObject> {
  readonly schema: Schema;
  compile(spec: z.infer<Schema>, context: ConstraintContext): Clause | Promise<Clause>;
}

export function defineConstraint<Schema extends z.ZodObject>(
  schema: Schema,
  compile: ConstraintKind<Schema>["compile"],
): ConstraintKind<Schema> {
  return { schema, compile };
}
