import { hasLayout } from "../layout/create-context.ts";
import type { Layout, LayoutHooks } from "../layout/layout.ts";
import type { PlanToBuild } from "../layout/plan-to-build.ts";
import type { Level } from "../level/placements.ts";
import { levelOf } from "../level/placements.ts";
import type { CompiledScene } from "../scene/compile-scene.ts";
import { sceneSeed } from "../scene/seed.ts";
import type { Domains } from "../solver/constraint.ts";
import { fixVariants } from "../solver/propagators/restrict.ts";
import type { Problem, Solution, SolveOptions } from "../solver/solver.ts";
import { Solver } from "../solver/solver.ts";
import { explainImpossible, explainOutOfBudget, explainRefusal, explainSetbacks } from "./explain.ts";
import type { Failure, NoLevelFound } from "./generated.ts";
import { mergeWithKept, toProblem } from "./problem.ts";
import type { Run } from "./run.ts";

/** A good floor plan is solved almost without a contradiction, so a bad one is dropped after few. */
const PLAN_BUDGET = 100;
/** One more contradiction is allowed for every so many cells. */
const CELLS_PER_CONTRADICTION = 4;
/** The contradictions spent on proving that a scene cannot be solved even without a floor plan. */
const PROOF_BUDGET = 300;

/** The solver stage: builds floor plans from the kit, and explains it if none can be built. */
export class LevelSolver implements LayoutHooks {
  /** Gives a new solver that takes the same steps as the one behind the latest level. */
  replayLatest!: () => Solver;
  readonly resize: LayoutHooks["resize"];
  readonly #run: Run;
  readonly #leaveHoles: boolean;
  /** A failed solve of a scene without a floor plan, if there has been one. */
  #unsolved?: { readonly scene: CompiledScene; readonly solution: Solution };
  /** The latest floor plan that was proved impossible to build. */
  #unbuilt?: PlanToBuild;

  /** With `leaveHoles`, a cell that nothing fits gets the scene's fallback module. */
  constructor(run: Run, leaveHoles: boolean, resize: LayoutHooks["resize"]) {
    this.#run = run;
    this.#leaveHoles = leaveHoles;
    this.resize = resize;
  }

  initialDomains(scene: CompiledScene): Domains | undefined {
    const solver = new Solver(toProblem(scene), this.#optionsFor(scene));
    if (solver.status !== "impossible") return solver.domains;
    this.#unsolved = { scene, solution: solver.solution() };
    return undefined;
  }

  afterTry(share: number): Promise<void> {
    return this.#run.yieldToEventLoop("planning", share);
  }

  /** The level without props, or undefined if this floor plan cannot be built. */
  async solve(plan: PlanToBuild): Promise<Level | undefined> {
    const { scene, seed } = plan;
    const own = toProblem(scene);
    const problem = { ...own, constraints: [...plan.constraints, ...own.constraints, ...plan.connectivity] };
    const usual = this.#optionsFor(scene);
    const perPlan = PLAN_BUDGET + Math.floor(own.topology.cellCount / CELLS_PER_CONTRADICTION);
    const options = { ...usual, seed, budget: usual.budget ?? (hasLayout(scene) ? perPlan : undefined) };

    scene.weights?.decidedShare.fill(1);
    const solution = await this.#run.solve(problem, options);
    if (solution.status !== "solved") {
      if (!hasLayout(scene)) this.#unsolved ??= { scene, solution };
      if (solution.status === "impossible") this.#unbuilt = plan;
      plan.reject(solution.conflict < 0 ? [] : [scene.grid.cellAt(solution.conflict)], "solver");
      return undefined;
    }
    this.replayLatest = replayer(problem, options);
    const variants = await this.#secondPass(scene, problem, options, solution.variants);
    const placements = await this.#run.timeAsCheck(() => mergeWithKept(scene, variants));
    return plan.label(levelOf(scene.compiled.kit, { ...scene.settings, placements }));
  }

  /** The result of a generation that found no level. Without a known `failure`, it looks for the cause. */
  async fail(scene: CompiledScene, layout: Layout, failure?: Failure): Promise<NoLevelFound> {
    const [problem, options] = [toProblem(scene), this.#optionsFor(scene)];
    const result = (status: NoLevelFound["status"], why: Failure): NoLevelFound => ({
      ok: false,
      status,
      failure: why,
      replay: replayer(problem, options),
    });
    if (failure) return result("out-of-budget", failure);
    if (layout.refusal) return result("impossible", explainRefusal(layout.refusal));
    // Floor plans that fail prove nothing, unless the scene cannot be solved even without one.
    const unsolved = this.#unsolved ?? {
      scene,
      solution: await this.#run.solve(problem, { ...options, budget: PROOF_BUDGET }),
    };
    if (unsolved.solution.status === "impossible")
      return result("impossible", explainImpossible(unsolved.scene, unsolved.solution));
    const unbuilt = layout.setbacks.commonest?.isSolvers ? this.#unbuilt : undefined;
    return result(
      "out-of-budget",
      explainSetbacks(layout.setbacks, unbuilt) ?? explainOutOfBudget(unsolved.solution),
    );
  }

  #optionsFor({ compiled, settings, weights }: CompiledScene): SolveOptions {
    return {
      ...compiled.kit.solver,
      ...settings.solver,
      seed: sceneSeed(settings),
      leaveHoles: this.#leaveHoles,
      weightsAt: weights?.weightsAt,
    };
  }

  /**
   * A region's table weighs a cell by what stands around it, which the first cells to be decided hardly know.
   * The scene's `secondPass` solves those cells again. If that fails, the first result stays.
   */
  async #secondPass(
    { settings, weights }: CompiledScene,
    first: Required<Problem>,
    firstOptions: SolveOptions,
    variants: Int32Array,
  ): Promise<Int32Array> {
    const { secondPass = 0 } = settings;
    if (!weights || secondPass <= 0) return variants;
    const staying = [...variants.keys()].filter((cell) => weights.decidedShare[cell] >= secondPass);
    if (staying.length === variants.length) return variants;

    const problem = { ...first, constraints: [fixVariants(variants, staying), ...first.constraints] };
    const options = { ...firstOptions, variety: 0 };
    const solution = await this.#run.solve(problem, options);
    if (solution.status !== "solved") return variants;
    this.replayLatest = replayer(problem, options);
    return solution.variants;
  }
}

function replayer(problem: Problem, options: SolveOptions): () => Solver {
  return () => new Solver(problem, options);
}
