import type { PlanToBuild } from "../layout/plan-to-build.ts";
import type { Setbacks } from "../layout/setback.ts";
import type { Clause } from "../scene/clause.ts";
import type { CompiledPass, CompiledScene } from "../scene/compile-scene.ts";
import type { ConstraintContext } from "../scene/context.ts";
import { findClash } from "../solver/propagators/clash.ts";
import type { Solution } from "../solver/solver.ts";
import { solve } from "../solver/solver.ts";
import { formatCell, UP } from "../topology/space.ts";
import type { Failure } from "./generated.ts";
import { clausesToSolve, toProblem } from "./problem.ts";

/** The contradictions that each of the many trial solves may spend, beyond twice what the first proof took. */
const TRIAL_BUDGET = 200;

/** Finds the few clauses that cannot hold together, by solving with subsets of them. */
export function explainImpossible(scene: CompiledScene, proof: Solution): Failure {
  const { grid } = scene;
  const trial = (subset: readonly Clause[]): Solution =>
    solve(toProblem(scene, subset), { budget: TRIAL_BUDGET + 2 * proof.contradictions });
  const clash = findClash(clausesToSolve(scene), (subset) => trial(subset).status === "impossible");
  const { conflict } = trial(clash);
  const cells = conflict >= 0 ? [grid.cellAt(conflict)] : [];
  const where = cells.length > 0 ? `nothing fits cell ${formatCell(cells[0])}` : "";
  const reasons = clash.map(({ description }) => description);

  let why = `the kit's modules cannot fill ${grid.size.join("×")} cells${where && `; ${where}`}`;
  if (reasons.length > 0) {
    const list = reasons.length > 1 ? `${reasons.slice(0, -1).join(", ")} and ${reasons.at(-1)}` : reasons[0];
    why = where ? `${where} if ${list}` : `with this kit and size it cannot be that ${list}`;
  }
  return { message: `No level exists: ${why}.${heightHint(scene)}`, cells, clash: reasons };
}

export function explainOutOfBudget({ contradictions }: Solution): Failure {
  const limit = `${contradictions} contradictions ("solver.budget")`;
  const advice = "One may still exist: try another seed or size, or a larger budget.";
  return {
    message: `The budget ran out: no level was found within ${limit}. ${advice}`,
    cells: [],
    clash: [],
  };
}

export function explainRefusal(reason: string): Failure {
  return { message: `No level exists: ${reason}.`, cells: [], clash: [reason.split(". ")[0]] };
}

/** Names what stopped most of the layout's tries. If that was the solver, `unbuilt` is a plan that it proved impossible. */
export function explainSetbacks({ commonest, total }: Setbacks, unbuilt?: PlanToBuild): Failure | undefined {
  if (!commonest) return undefined;
  const { cause, advice, count } = commonest;
  const share = `${count} of ${total} tries ("layout.tries")`;
  const clash = unbuilt ? findClausesAgainst(unbuilt) : [];
  const why =
    clash.length > 0 ? `${cause} so that ${clash.join(" and ")}. Loosen that.` : `${cause}. ${advice}`;
  return { message: `No level was found: in ${share}, ${why}`, cells: [], clash };
}

/** The few clauses without which a plan could be built. Empty if it is the kit that cannot build it. */
function findClausesAgainst({ scene, constraints }: PlanToBuild): string[] {
  const isImpossible = (subset: readonly Clause[]): boolean =>
    solve(toProblem(scene, [{ description: "", constraints }, ...subset]), { budget: TRIAL_BUDGET })
      .status === "impossible";
  return findClash(clausesToSolve(scene), isImpossible).map(({ description }) => description);
}

export function explainFailedPass(pass: CompiledPass, solution: Solution): Failure {
  const { clash = [], cells = [] } =
    solution.status === "impossible" ? explainImpossible(pass, solution) : {};
  const why = clash.length > 0 ? `: it cannot be that ${clash.join(" and ")}` : "";
  const message = `The pass ${JSON.stringify(pass.name)} fitted on none of the levels tried${why}.`;
  return { message, cells, clash };
}

/** People often give a picture's size as width × height × 1, but the second number counts storeys. */
function heightHint({ compiled, grid }: ConstraintContext): string {
  const stacks = compiled.rules.allowed[UP]?.some((bits) => bits !== 0);
  return grid.size[1] > 1 && !stacks
    ? " No module of this kit stands on another, so the height, the size's second number, must be 1."
    : "";
}
