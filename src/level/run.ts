import type { Placement } from "../kit/placements.ts";
import { type Solution, Solver } from "../solver/solver.ts";
import type { Attempt } from "./attempts.ts";
import { type Checked, type CheckOptions, checkPlacements } from "./check.ts";
import type { Failure } from "./explain.ts";
import type { Task } from "./task.ts";

export interface Progress {
  readonly stage: "planning" | "solving" | "checking";
  /** Counts the solves, from 1. */
  readonly attempt: number;
  /** The share of cells that are decided. */
  readonly share: number;
}

export interface GenerateOptions extends CheckOptions {
  /** Aborting it rejects with its reason. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

interface Effort {
  /** From compiled rules to a full assignment, every retry included. */
  readonly solveMs: number;
  readonly checkMs: number;
  readonly attempts: number;
  /** A new solver that takes the same steps as the one behind this result, to watch them. Not cloneable. */
  replay(): Solver;
}

export type Outcome =
  | (Checked & { readonly ok: boolean; readonly status: "done" | "unmet"; readonly failure?: undefined })
  | ({ readonly [Key in keyof Checked]?: undefined } & {
      readonly ok: false;
      readonly status: "impossible" | "out-of-budget";
      readonly failure: Failure;
    });

/** "unmet" is the best level found, which misses a requirement. The other two statuses have no level. */
export type Generated = Outcome & Effort;

/** How long to compute before letting other events, such as a cancel, through. */
const SLICE_MS = 30;
const STEPS_PER_GLANCE = 64;

/** The solves and checks of one generation, with their clock, progress and cancellation. */
export class Run {
  private readonly task: Task;
  private readonly options: GenerateOptions;
  private readonly started: number;
  private sliceStarted = performance.now();
  private checkMs = 0;
  private attempts = 0;

  /** `preparingMs` is what has been spent already that counts as solving. */
  constructor(task: Task, options: GenerateOptions, preparingMs: number) {
    this.task = task;
    this.options = options;
    this.started = performance.now() - preparingMs;
  }

  async solve({ problem, options }: Attempt): Promise<Solution> {
    this.attempts++;
    const solver = new Solver(problem, options);
    if (!this.options.signal && !this.options.onProgress) return solver.run();
    for (let steps = 1; solver.step() === "running"; steps++) {
      if (steps % STEPS_PER_GLANCE === 0)
        await this.breathe("solving", () => solver.decided / problem.topology.cellCount);
    }
    return solver.solution();
  }

  async check(placementsOf: () => readonly Placement[]): Promise<Checked> {
    this.options.onProgress?.({ stage: "checking", attempt: this.attempts, share: 1 });
    const start = performance.now();
    const checked = await checkPlacements(this.task, placementsOf(), this.options);
    this.checkMs += performance.now() - start;
    await this.breathe("checking", () => 1);
    return checked;
  }

  async breathe(stage: Progress["stage"], share: () => number): Promise<void> {
    const { signal, onProgress } = this.options;
    if ((signal || onProgress) && performance.now() - this.sliceStarted > SLICE_MS) {
      onProgress?.({ stage, attempt: Math.max(1, this.attempts), share: share() });
      await new Promise((resume) => setTimeout(resume));
      this.sliceStarted = performance.now();
    }
    signal?.throwIfAborted();
  }

  finish(outcome: Outcome, { problem, options }: Attempt): Generated {
    const { checkMs, attempts } = this;
    const solveMs = performance.now() - this.started - checkMs;
    return { ...outcome, solveMs, checkMs, attempts, replay: () => new Solver(problem, options) };
  }
}
