import { InputError } from "../errors/input-error.ts";
import type { CompiledKit } from "../kit/compile.ts";
import type { Rules } from "../solver/rules.ts";
import type { Grid } from "../topology/grid.ts";
import type { LevelTopology } from "../topology/level-topology.ts";
import type { Topology } from "../topology/topology.ts";

/** What a constraint needs to know to find its cells and variants. */
export interface ConstraintContext {
  readonly compiled: CompiledKit;
  /** Converts between a cell's coordinates and its number, whatever shape the cells have. */
  readonly grid: Grid;
  /** Which cells are neighbours. */
  readonly topology: LevelTopology;
  /** Which variants may be neighbours, for each of the topology's labels. */
  readonly rules: Rules;
  readonly regions: RegionMap;
  /** @deprecated Use `topology` and `rules`. */
  readonly board: Pick<LevelTopology, "kind" | "labels" | "pointOf"> & {
    readonly topology: Topology;
    readonly rules: Rules;
  };
}

export interface RegionMap {
  readonly names: readonly string[];
  /** Each cell's index in `names`, or -1. Empty in a scene without regions. */
  readonly ofCell: Int32Array;
}

export const NO_REGION = -1;

/** Throws an `InputError` about `what` unless the level's topology is of one of these kinds. */
export function expectTopology(
  { topology }: ConstraintContext,
  kinds: readonly LevelTopology["kind"][],
  what: string,
  advice = "",
): void {
  if (kinds.includes(topology.kind)) return;
  const place = topology.kind === "hex" ? "hex cells" : `a ${topology.kind}`;
  throw new InputError(`${what} cannot be used on ${place}.${advice && ` ${advice}`}`);
}
