import { z } from "zod";
import { InputError } from "../../errors/input-error.ts";
import type { Clause } from "../clause.ts";
import type { ConstraintContext } from "../context.ts";
import { count, run } from "./counts.ts";
import type { ConstraintKind } from "./kind.ts";
import { landscape } from "./landscape.ts";
import { connected, loops, noLoops } from "./networks.ts";
import { path } from "./path.ts";
import { mask, pin, position } from "./positions.ts";
import { distance, placing } from "./surroundings.ts";
import { symmetry } from "./symmetry.ts";

const KINDS = [
  pin,
  position,
  mask,
  count,
  run,
  distance,
  placing,
  connected,
  loops,
  noLoops,
  path,
  landscape,
  symmetry,
];

export const constraintSchema = z.discriminatedUnion("type", [
  pin.schema,
  ...KINDS.slice(1).map(({ schema }) => schema),
]);

/** A constraint as a scene declares it. */
export type ConstraintSpec = z.infer<typeof constraintSchema>;

export function compileConstraint(
  spec: ConstraintSpec,
  context: ConstraintContext,
): Clause | Promise<Clause> {
  const { data: checked, error } = constraintSchema.safeParse(spec);
  if (error) throw new InputError(`${[...error.issues[0].path, error.issues[0].message].join(": ")}.`);
  const kind: ConstraintKind =
    KINDS[KINDS.findIndex(({ schema }) => schema.shape.type.value === checked.type)];
  return kind.compile(checked, context);
}
