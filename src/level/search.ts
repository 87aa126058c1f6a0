import { Random } from "../solver/random.ts";
import { type Solution, Solver } from "../solver/solver.ts";
import { type Attempt, plannedAttempts, triesOf } from "./attempts.ts";
import type { Checked } from "./check.ts";
import type { Clause } from "./constraints/kind.ts";
import { explainImpossible, type Failure, problemOf } from "./explain.ts";
import type { Kept } from "./kept.ts";
import { type KeptProps, runPasses } from "./passes/passes.ts";
import { secondPassOf } from "./regions/second-pass.ts";
import type { Report } from "./report.ts";
import type { Generated, Outcome, Run } from "./run.ts";
import { DEFAULT_SEED } from "./scene.ts";
import type { Steering } from "./steering.ts";
import type { Task } from "./task.ts";

/** What to search for: a task's level, round what is kept of an earlier one. */
export interface Quest {
  readonly task: Task;
  /** Plans for the requirements. Only a plain grid has it. */
  readonly steering?: Steering;
  /** What follows from the requirements whatever the plan. */
  readonly demands: readonly Clause[];
  readonly kept: Kept;
  readonly props: KeptProps;
}

/** The levels to put to the navmesh before settling for the best of them. */
const MAX_CHECKS = 12;
/** And before settling for one that meets a requirement only narrowly. */
const CHOOSY_CHECKS = 4;

/** Looks for a level that breaks no rule, and failing that for one with fallback cells, if the scene allows them. */
export async function search(quest: Quest, run: Run): Promise<Generated> {
  const strict = await searchWith(quest, run, false);
  if (strict.level || quest.task.scene.fallback === undefined) return strict;
  const patched = await searchWith(quest, run, true);
  return patched.report?.faults.length === 0 ? patched : strict;
}

async function searchWith(quest: Quest, run: Run, leaveHoles: boolean): Promise<Generated> {
  const { task, steering, demands, kept } = quest;
  const { topology } = kept;
  const { scene } = task;
  const clauses = [...kept.clauses, ...task.clauses, ...demands];
  const base: Attempt = {
    problem: problemOf(task, topology, clauses),
    options: {
      ...task.compiled.kit.solver,
      ...scene.solver,
      seed: scene.seed ?? DEFAULT_SEED,
      leaveHoles,
      weightsAt: task.weigher?.weightsAt,
    },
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

  const start = steering && new Solver(base.problem, base.options);
  if (start?.status === "impossible") return unsolved(start.solution(), "");
  const attempts =
    steering && start
      ? plannedAttempts(base, scene, steering, steering.plannerFor(start.domains))
      : reseeded(base);
  let best: Finished | undefined;
  let failure: Failure | undefined;
  let checks = 0;
  for await (const attempt of attempts) {
    if (steering) await run.breathe("planning", () => 0);
    if (!attempt) continue;
    task.weigher?.informed.fill(1);
    const solution = await run.solve(attempt);
    if (solution.status !== "solved") {
      if (attempt === base)
        return unsolved(solution, `${solution.contradictions} contradictions ("solver.budget")`);
      continue;
    }
    const finished = await finish(quest, run, attempt, solution);
    if ("message" in finished) failure = finished;
    else if (!best || shortcomings(finished.checked.report) < shortcomings(best.checked.report))
      best = finished;
    // What is kept of an earlier level mostly settles how narrowly it passes.
    const isChoosy = ++checks < CHOOSY_CHECKS && kept.taken.size === 0;
    const willDo = best?.checked.report.requirements.every(
      ({ ok, narrowly }) => ok && !(narrowly && isChoosy),
    );
    if (willDo || checks === MAX_CHECKS) break;
  }
  if (best) return run.finish(outcomeOf(best.checked), best.attempt);
  if (failure) return run.finish({ ok: false, status: "out-of-budget", failure }, base);
  // No plan worked. That proves nothing, unless the scene cannot be solved even without one.
  return unsolved(await run.solve(base), `${triesOf(scene)} plans for the requirements ("layout.tries")`);
}

/** Where nothing plans, a level that falls short is made again from another seed. */
function* reseeded(base: Attempt): Generator<Attempt> {
  yield base;
  const random = new Random(base.options.seed ?? DEFAULT_SEED, 2);
  for (let tries = 1; tries < MAX_CHECKS; tries++)
    yield { ...base, options: { ...base.options, seed: random.below(2 ** 32) } };
}

interface Finished {
  readonly checked: Checked;
  readonly attempt: Attempt;
}

/** Takes a solution through the second pass, the passes that add to it, and the check. */
async function finish(
  { task, kept, props }: Quest,
  run: Run,
  first: Attempt,
  solution: Solution,
): Promise<Finished | Failure> {
  const second = secondPassOf(task, first, solution.variants);
  const again = second && (await run.solve(second));
  const [attempt, { variants }] = second && again?.status === "solved" ? [second, again] : [first, solution];
  if (task.passes.length === 0)
    return { attempt, checked: await run.check(() => kept.placementsWith(variants)) };
  const seed = attempt.options.seed ?? DEFAULT_SEED;
  const placements = await runPasses(task, kept.placementsWith(variants), props, seed, (pass) =>
    run.solve(pass),
  );
  return "message" in placements ? placements : { attempt, checked: await run.check(() => placements) };
}

function outcomeOf(checked: Checked): Outcome {
  return { ...checked, ok: checked.report.ok, status: checked.report.ok ? "done" : "unmet" };
}

function shortcomings({ faults, requirements }: Report): number {
  const narrow = requirements.some(({ narrowly }) => narrowly);
  return faults.length + requirements.filter(({ ok }) => !ok).length + (narrow ? 0.5 : 0);
}

function outOfBudget(effort: string): Failure {
  const advice = "One may still exist: try another seed or size, or a larger budget.";
  return {
    message: `The budget ran out: no level was found within ${effort}. ${advice}`,
    cells: [],
    clash: [],
  };
}
