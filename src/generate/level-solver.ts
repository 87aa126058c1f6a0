import type { LayoutHooks } from "../layout/draw-floor-plans.ts";
import { isPlanned } from "../layout/draw-floor-plans.ts";
import type { FloorPlan } from "../layout/floor-plan.ts";
import type { Level } from "../level/placements.ts";
import { levelOf } from "../level/placements.ts";
import type { CompiledScene } from "../scene/compile-scene.ts";
import { DEFAULT_SEED } from "../scene/seed.ts";
import type { Domains } from "../solver/constraint.ts";
import { fixVariants } from "../solver/propagators/restrict.ts";
import type { Problem, Solution, SolveOptions } from "../solver/solver.ts";
import { Solver } from "../solver/solver.ts";
import { explainImpossible, explainOutOfBudget } from "./explain.ts";
import type { Failure, NoLevelFound } from "./generated.ts";
import { mergeWithKept, toProblem } from "./problem.ts";
import type { Run } from "./run.ts";

/** A good floor plan is solved almost without a contradiction, so a bad one is dropped after few. */
const PLAN_BUDGET = 100;
/** One more contradiction is allowed for every so many cells. */
const CELLS_PER_CONTRADICTION = 4;

/** The solver stage: builds floor plans from the kit, and explains it if none can be built. */
export class LevelSolver implements LayoutHooks {
  /** Gives a new solver that takes the same steps as the one behind the latest level. */
  replayLatest: () => Solver;
  readonly #scene: CompiledScene;
  readonly #run: Run;
  /** The scene without a floor plan. */
  readonly #problem: Required<Problem>;
  readonly #options: SolveOptions;
  /** A failed solve of `#problem`, if there has been one. */
  #unsolved?: Solution;

  /** With `leaveHoles`, a cell that nothing fits gets the scene's fallback module. */
  constructor(scene: CompiledScene, run: Run, leaveHoles: boolean) {
    const { compiled, settings, weights } = scene;
    this.#scene = scene;
    this.#run = run;
    this.#problem = toProblem(scene);
    this.#options = {
      ...compiled.kit.solver,
      ...settings.solver,
      seed: settings.seed ?? DEFAULT_SEED,
      leaveHoles,
      weightsAt: weights?.weightsAt,
    };
    this.replayLatest = replayer(this.#problem, this.#options);
  }

  initialDomains(): Domains | undefined {
    const solver = new Solver(this.#problem, this.#options);
    if (solver.status !== "impossible") return solver.domains;
    this.#unsolved = solver.solution();
    return undefined;
  }

  afterTry(): Promise<void> {
    return this.#run.yieldToEventLoop("planning", 0);
  }

  /** The level without props, or undefined if this floor plan cannot be built. */
  async solve(floorPlan: FloorPlan): Promise<Level | undefined> {
    const scene = this.#scene;
    const constraints = [...floorPlan.constraints, ...this.#problem.constraints, ...floorPlan.connectivity];
    const problem = { ...this.#problem, constraints };
    const options = { ...this.#options, seed: floorPlan.seed, budget: this.#budgetPerPlan() };

    scene.weights?.decidedShare.fill(1);
    const solution = await this.#run.solve(problem, options);
    if (solution.status !== "solved") {
      if (!isPlanned(scene)) this.#unsolved ??= solution;
      return undefined;
    }
    this.replayLatest = replayer(problem, options);
    const variants = await this.#secondPass(problem, options, solution.variants);
    const placements = await this.#run.timeAsCheck(() => mergeWithKept(scene, variants));
    return levelOf(scene.compiled.kit, { ...scene.settings, placements });
  }

  /** The result of a generation that found no level. Without a known `failure`, it looks for the cause. */
  async fail(failure?: Failure): Promise<NoLevelFound> {
    const replay = replayer(this.#problem, this.#options);
    if (failure) return { ok: false, status: "out-of-budget", failure, replay };
    // Floor plans that fail prove nothing, unless the scene cannot be solved even without one.
    const solution = this.#unsolved ?? (await this.#run.solve(this.#problem, this.#options));
    return solution.status === "impossible"
      ? { ok: false, status: "impossible", failure: explainImpossible(this.#scene, solution), replay }
      : { ok: false, status: "out-of-budget", failure: explainOutOfBudget(this.#scene, solution), replay };
  }

  #budgetPerPlan(): number | undefined {
    const { budget } = this.#options;
    if (!isPlanned(this.#scene)) return budget;
    return budget ?? PLAN_BUDGET + Math.floor(this.#problem.topology.cellCount / CELLS_PER_CONTRADICTION);
  }

  /**
   * A region's table weighs a cell by what stands around it, which the first cells to be decided hardly know.
   * The scene's `secondPass` solves those cells again. If that fails, the first result stays.
   */
  async #secondPass(
    first: Required<Problem>,
    firstOptions: SolveOptions,
    variants: Int32Array,
  ): Promise<Int32Array> {
    const { settings, weights } = this.#scene;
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
