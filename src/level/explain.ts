import { findClash } from "../constraints/clash.ts";
import { type Problem, type Solution, solve } from "../solver/solver.ts";
import { formatCell, UP, type Vec3 } from "../topology/space.ts";
import type { Topology } from "../topology/topology.ts";
import type { Clause, Stage } from "./constraints/kind.ts";

/** Why there is no level. */
export interface Failure {
  readonly message: string;
  /** Where the contradiction showed. */
  readonly cells: readonly Vec3[];
  /** The few pins, borders and constraints that cannot all hold. Empty if the kit's rules alone are to blame. */
  readonly clash: readonly string[];
}

/** The contradictions that each of the many trial solves may spend, beyond what the first proof took. */
const TRIAL_BUDGET = 200;

export function problemOf({ board }: Stage, topology: Topology, clauses: readonly Clause[]): Problem {
  return { topology, rules: board.rules, constraints: clauses.flatMap(({ constraints }) => constraints) };
}

/** Cuts the clauses of an impossible problem down to those that matter. */
export function explainImpossible(
  stage: Stage,
  topology: Topology,
  clauses: readonly Clause[],
  proof: Solution,
): Failure {
  const trial = (subset: readonly Clause[]): Solution =>
    solve(problemOf(stage, topology, subset), { budget: TRIAL_BUDGET + 2 * proof.contradictions });
  const clash = findClash(clauses, (subset) => trial(subset).status === "impossible");
  const { conflict } = trial(clash);
  const cells = conflict >= 0 ? [stage.grid.cellAt(conflict)] : [];
  const where = cells.length > 0 ? `nothing fits cell ${formatCell(cells[0])}` : "";
  const reasons = clash.map(({ description }) => description);

  let why = `the kit's modules cannot fill ${stage.grid.size.join("×")} cells${where && `; ${where}`}`;
  if (reasons.length > 0) {
    const list = reasons.length > 1 ? `${reasons.slice(0, -1).join(", ")} and ${reasons.at(-1)}` : reasons[0];
    why = where ? `${where} if ${list}` : `with this kit and size it cannot be that ${list}`;
  }
  return { message: `No level exists: ${why}.${heightHint(stage)}`, cells, clash: reasons };
}

/** For those who take the size of a picture to be width × height × 1. */
function heightHint({ compiled, grid }: Stage): string {
  const stacks = compiled.rules.allowed[UP]?.some((bits) => bits !== 0);
  return grid.size[1] > 1 && !stacks
    ? " No module of this kit stands on another, so the height, the size's second number, must be 1."
    : "";
}
