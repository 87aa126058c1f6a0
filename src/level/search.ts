import { type Solution, Solver } from "../solver/solver.ts";
import { type Attempt, plannedAttempts, triesOf } from "./attempts.ts";
import type { Checked } from "./check.ts";
import { explainImpossible, type Failure, problemOf } from "./explain.ts";
import type { Kept } from "./kept.ts";
import type { Report } from "./report.ts";
import type { Generated, Outcome, Run } from "./run.ts";
import { DEFAULT_SEED } from "./scene.ts";
import type { Steering } from "./steering.ts";
import type { Task } from "./task.ts";

/** What to search for: a task's level, round what is kept of an earlier one. */
export interface Quest {
  readonly task: Task;
  readonly steering?: Steering;
  readonly kept: Kept;
}

/** The levels to put to the navmesh before settling for the best of them. */
const MAX_CHECKS = 12;

/** Looks for a level that breaks no rule, and failing that for one with fallback cells, if the scene allows them. */
export async function search(quest: Quest, run: Run): Promise<Generated> {
  const strict = await searchWith(quest, run, false);
  if (strict.level || quest.task.scene.fallback === undefined) return strict;
  const patched = await searchWith(quest, run, true);
  return patched.report?.faults.length === 0 ? patched : strict;
}

async function searchWith(quest: Quest, run: Run, leaveHoles: boolean): Promise<Generated> {
  const { task, steering, kept } = quest;
  const { topology } = kept;
  const { scene } = task;
  const clauses = [...kept.clauses, ...task.clauses, ...(steering?.clauses ?? [])];
  const base: Attempt = {
    problem: problemOf(task, topology, clauses),
    options: { ...task.compiled.kit.solver, ...scene.solver, seed: scene.seed ?? DEFAULT_SEED, leaveHoles },
  };
  const unsolved = (solution: Solution, effort: string): Generated => {
    const failure =
      solution.status === "impossible"
        ? explainImpossible(task, topology, clauses, solution)
        : outOfBudget(effort);
    return run.finish(
      { ok: false, status: solution.status === "impossible" ? "impossible" : "out-of-budget", failure },
      base,
    );
  };

  if (!steering) {
    const solution = await run.solve(base);
    if (solution.status !== "solved")
      return unsolved(solution, `${solution.contradictions} contradictions ("solver.budget")`);
    return run.finish(outcomeOf(await run.check(() => kept.placementsWith(solution.variants))), base);
  }

  const start = new Solver(base.problem, base.options);
  if (start.status === "impossible") return unsolved(start.solution(), "");
  const planner = steering.plannerFor(start.domains);
  let best: { checked: Checked; attempt: Attempt } | undefined;
  let checks = 0;
  for await (const attempt of plannedAttempts(base, scene, steering, planner)) {
    await run.breathe("planning", () => 0);
    const solution = attempt && (await run.solve(attempt));
    if (!attempt || solution?.status !== "solved") continue;
    const checked = await run.check(() => kept.placementsWith(solution.variants));
    if (!best || shortcomings(checked.report) < shortcomings(best.checked.report))
      best = { checked, attempt };
    if (checked.report.requirements.every(({ ok }) => ok) || ++checks === MAX_CHECKS) break;
  }
  if (best) return run.finish(outcomeOf(best.checked), best.attempt);
  // No plan worked. That proves nothing, unless the scene cannot be solved even without one.
  return unsolved(await run.solve(base), `${triesOf(scene)} plans for the requirements ("layout.tries")`);
}

function outcomeOf(checked: Checked): Outcome {
  return { ...checked, ok: checked.report.ok, status: checked.report.ok ? "done" : "unmet" };
}

function shortcomings({ faults, requirements }: Report): number {
  return faults.length + requirements.filter(({ ok }) => !ok).length;
}

function outOfBudget(effort: string): Failure {
  const advice = "One may still exist: try another seed or size, or a larger budget.";
  return {
    message: `The budget ran out: no level was found within ${effort}. ${advice}`,
    cells: [],
    clash: [],
  };
}
