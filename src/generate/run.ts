import type { Problem, Solution, SolveOptions } from "../solver/solver.ts";
import { Solver } from "../solver/solver.ts";
import type { CheckOptions } from "../verify/check.ts";
import type { GenerationStats } from "./generated.ts";

export interface Progress {
  readonly stage: "planning" | "solving" | "checking";
  /** Counts the solves, from 1. */
  readonly attempt: number;
  /** While solving, the share of cells that are decided. While planning, that of the search that is done at most. */
  readonly share: number;
}

export interface GenerateOptions extends CheckOptions {
  /** Aborting it rejects with its reason. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** How long to compute before letting other events, such as a cancel, through. */
const TIME_SLICE_MS = 30;
/** Reading the clock after every step would slow the solver down. */
const STEPS_PER_CLOCK_CHECK = 64;

/** The clock, progress reports and cancellation of one generation. */
export class Run {
  readonly options: GenerateOptions;
  readonly #started = performance.now();
  #sliceStarted = performance.now();
  #untimedMs = 0;
  #checkMs = 0;
  #attempts = 0;

  constructor(options: GenerateOptions) {
    this.options = options;
  }

  async solve(problem: Problem, options: SolveOptions): Promise<Solution> {
    this.#attempts++;
    const solver = new Solver(problem, options);
    if (!this.#isObserved) return solver.run();
    for (let steps = 1; solver.step() === "running"; steps++) {
      if (steps % STEPS_PER_CLOCK_CHECK === 0)
        await this.yieldToEventLoop("solving", solver.decided / problem.topology.cellCount);
    }
    return solver.solution();
  }

  /** Runs the navmesh and report stages, and reports them as progress. */
  async check<Result>(work: () => Promise<Result>): Promise<Result> {
    this.options.onProgress?.({ stage: "checking", attempt: this.#attempts, share: 1 });
    const result = await this.timeAsCheck(work);
    await this.yieldToEventLoop("checking", 1);
    return result;
  }

  /** Runs work whose time counts in `checkMs`, and not in `solveMs`. */
  async timeAsCheck<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const start = performance.now();
    const result = await work();
    this.#checkMs += performance.now() - start;
    return result;
  }

  /** Runs work whose time counts in neither. */
  async untimed<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const start = performance.now();
    const result = await work();
    this.#untimedMs += performance.now() - start;
    return result;
  }

  /** Once a time slice is used up, reports progress and lets other events run. Throws if it is cancelled. */
  async yieldToEventLoop(stage: Progress["stage"], share: number): Promise<void> {
    if (this.#isObserved && performance.now() - this.#sliceStarted > TIME_SLICE_MS) {
      this.options.onProgress?.({ stage, attempt: Math.max(1, this.#attempts), share });
      await new Promise((resume) => setTimeout(resume));
      this.#sliceStarted = performance.now();
    }
    this.options.signal?.throwIfAborted();
  }

  stats(): GenerationStats {
    const solveMs = performance.now() - this.#started - this.#untimedMs - this.#checkMs;
    return { solveMs, checkMs: this.#checkMs, attempts: this.#attempts };
  }

  get #isObserved(): boolean {
    return Boolean(this.options.signal || this.options.onProgress);
  }
}
