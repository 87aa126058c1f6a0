import type { Constraint } from "../../solver/constraint.ts";
import type { Attempt } from "../attempts.ts";
import type { Task } from "../task.ts";

/** The solve that chooses again where the last one knew too little of its rings; nothing if there is no such cell. */
export function secondPassOf(
  { scene, weigher }: Task,
  { problem, options }: Attempt,
  variants: Int32Array,
): Attempt | undefined {
  const { secondPass = 0 } = scene;
  const cleared = secondPass > 0 ? weigher?.informed.map((share) => Number(share < secondPass)) : undefined;
  if (!cleared?.includes(1)) return undefined;
  const rest: Constraint = {
    start(domains) {
      variants.forEach((variant, cell) => {
        if (variant >= 0 && !cleared[cell]) domains.restrict(cell, domains.sets.only(variant));
      });
      return undefined;
    },
  };
  return {
    problem: { ...problem, constraints: [rest, ...(problem.constraints ?? [])] },
    options: { ...options, variety: 0 },
  };
}
