import type { CompiledKit } from "../../kit/compile.ts";
import type { Placement } from "../../level/placements.ts";
import { toVariants } from "../../level/placements.ts";
import type { ConstraintContext } from "../context.ts";
import type { ScenePlacement } from "../scene.ts";

/** Each cell's variant after one pass, or in the level before any pass. */
export interface PassResult {
  readonly compiled: CompiledKit;
  readonly variants: Int32Array;
}

export function toPassResult(
  { compiled, grid }: ConstraintContext,
  placements: readonly Placement[],
): PassResult {
  return { compiled, variants: toVariants(compiled, grid, placements).variants };
}

/** The placements that a pass added. They lose their `pass`, since in the pass's own kit they are the level. */
export function placementsOfPass(name: string, placements: readonly ScenePlacement[]): ScenePlacement[] {
  return placements.flatMap(({ pass, ...placement }) => (pass === name ? [placement] : []));
}
