import { z } from "zod";
import { count, run } from "./amounts.ts";
import type { Clause, ConstraintKind, Stage } from "./kind.ts";
import { connected, loops, noLoops } from "./networks.ts";
import { mask, pin, position } from "./positions.ts";
import { distance, placing } from "./surroundings.ts";
import { symmetry } from "./symmetry.ts";

const KINDS = [pin, position, mask, count, run, distance, placing, connected, loops, noLoops, symmetry];

export const constraintSchema = z.discriminatedUnion("type", [
  pin.schema,
  ...KINDS.slice(1).map(({ schema }) => schema),
]);

/** A constraint as a scene declares it. */
export type ConstraintSpec = z.infer<typeof constraintSchema>;

export function clauseOf(spec: ConstraintSpec, stage: Stage): Clause | Promise<Clause> {
  const checked = constraintSchema.parse(spec);
  const kind: ConstraintKind =
    KINDS[KINDS.findIndex(({ schema }) => schema.shape.type.value === checked.type)];
  return kind.clause(checked, stage);
}
