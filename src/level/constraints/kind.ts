import type { z } from "zod";
import { InputError } from "../../errors/input-error.ts";
import type { CompiledKit } from "../../kit/compile.ts";
import type { Constraint } from "../../solver/constraint.ts";
import type { Grid } from "../../topology/grid.ts";
import type { Board } from "../boards/board.ts";

/** What a constraint is made for. */
export interface Stage {
  readonly compiled: CompiledKit;
  /** Names and numbers the cells. */
  readonly grid: Grid;
  readonly board: Board;
  readonly regions: RegionMap;
}

export interface RegionMap {
  readonly names: readonly string[];
  /** Each cell's place in `names`, or -1. Empty in a scene without regions. */
  readonly ofCell: Int32Array;
}

/** Refuses `what` on a level that is none of these kinds. */
export function expectBoard(
  { board }: Stage,
  kinds: readonly Board["kind"][],
  what: string,
  advice = "",
): void {
  if (kinds.includes(board.kind)) return;
  const place = board.kind === "hex" ? "hex cells" : `a ${board.kind}`;
  throw new InputError(`${what} cannot be used on ${place}.${advice && ` ${advice}`}`);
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
