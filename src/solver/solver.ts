import type { Topology } from "../topology/topology.ts";
import type { Constraint, Domains } from "./constraint.ts";
import { createCellPicker } from "./heuristics/cell-picker.ts";
import { createVariantPicker, type WeightsAt } from "./heuristics/variant-pickers.ts";
import { Random } from "./random.ts";
import { solveWithHoles } from "./recovery/holes.ts";
import type { FinalStatus, RecoveryStrategy } from "./recovery/strategy.ts";
import { solveWithVariety } from "./recovery/variety.ts";
import type { Rules } from "./rules.ts";
import { Search, type SearchResult } from "./search.ts";
import type { Seed } from "./seed.ts";
import { SetMemory } from "./set-memory.ts";
import { type SolverSettings, withDefaults } from "./settings.ts";
import { Wave } from "./wave.ts";

/** What to solve: the cells, the adjacency rules, and any further constraints. */
export interface Problem {
  readonly topology: Topology;
  readonly rules: Rules;
  readonly constraints?: readonly Constraint[];
}

export interface SolveOptions extends SolverSettings {
  /** @default 0 */
  readonly seed?: Seed;
  /**
   * Leave a cell that nothing fits without a variant, instead of failing. A cell that a constraint pins to
   * one variant is never given up, so pins that clash with each other are still "impossible". @default false
   */
  readonly leaveHoles?: boolean;
  /** Replaces the rules' weights, cell by cell. */
  readonly weightsAt?: WeightsAt;
  readonly signal?: { readonly aborted: boolean };
}

/** "impossible" is a proof that no level exists; "out-of-budget" says nothing either way. */
export type SolveStatus = "running" | FinalStatus | "cancelled";

export interface Solution {
  readonly status: SolveStatus;
  /** Each cell's variant, or -1 where it has none (yet). */
  readonly variants: Int32Array;
  /** The cell of the latest contradiction, or -1. */
  readonly conflict: number;
  readonly decisions: number;
  readonly contradictions: number;
}

/** A solve that can be taken one decision at a time. The same problem and options take the same steps. */
export class Solver {
  status: SolveStatus = "running";
  private readonly wave: Wave;
  private readonly search: Search;
  private readonly strategy: RecoveryStrategy<FinalStatus>;
  private readonly memory: SetMemory;
  private readonly signal: SolveOptions["signal"];

  constructor({ topology, rules, constraints = [] }: Problem, options: SolveOptions = {}) {
    const settings = withDefaults(options, topology.cellCount);
    const random = new Random(options.seed ?? 0);
    const wave = new Wave(topology, rules, options.leaveHoles ?? false);
    const consistent = wave.start(constraints);
    this.wave = wave;
    this.signal = options.signal;
    this.memory = new SetMemory(wave);
    this.search = new Search(
      wave,
      random,
      createCellPicker(settings.cellOrder, wave, random),
      createVariantPicker(settings.variantChoice, wave, random, options.weightsAt),
    );
    const { weightsAt } = options;
    this.search.localWeights = weightsAt && ((cell) => weightsAt(cell, wave));
    this.strategy = (options.leaveHoles ? solveWithHoles : solveWithVariety)(this.search, settings);
    // This starts the strategy. "stuck" is a placeholder, since a generator ignores the first value sent to it.
    this.status = consistent ? this.advanceStrategy("stuck") : "impossible";
  }

  /** What each cell may still become. */
  get domains(): Domains {
    return this.wave;
  }

  /** The cells with no choice left, masked ones included. It drops when the solver takes something back. */
  get decided(): number {
    return this.wave.topology.cellCount - this.wave.undecided;
  }

  /** The cell of the latest contradiction, or -1. */
  get conflict(): number {
    return this.wave.conflict;
  }

  get contradictions(): number {
    return this.search.contradictions;
  }

  /** Makes one decision, and recovers if that ends in a contradiction. */
  step(): SolveStatus {
    if (this.status !== "running") return this.status;
    if (this.signal?.aborted) this.status = "cancelled";
    else if (!this.memory.makeRoom()) this.status = "out-of-budget";
    else this.status = this.advanceStrategy(this.search.step());
    return this.status;
  }

  run(): Solution {
    while (this.step() === "running");
    return this.solution();
  }

  solution(): Solution {
    const { wave, status, conflict, contradictions } = this;
    return { status, variants: wave.variants(), conflict, decisions: this.search.decisions, contradictions };
  }

  /** If a run of the search has ended, tells the recovery strategy, which begins the next run or ends the solve. */
  private advanceStrategy(ended: SearchResult | undefined): SolveStatus {
    for (let result = ended; result !== undefined; ) {
      const next = this.strategy.next(result);
      if (next.done) return next.value;
      result = this.search.begin(next.value.backtrackLimit, next.value.contradictionLimit);
    }
    return "running";
  }
}

export function solve(problem: Problem, options?: SolveOptions): Solution {
  return new Solver(problem, options).run();
}
