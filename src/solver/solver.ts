import type { Topology } from "../topology/topology.ts";
import type { Constraint, Decision, Domains } from "./constraint.ts";
import { Random } from "./random.ts";
import type { Rules } from "./rules.ts";
import { VariantSets } from "./variant-sets.ts";
import { Wave } from "./wave.ts";

export interface Problem {
  readonly topology: Topology;
  readonly rules: Rules;
  readonly constraints?: readonly Constraint[];
}

export interface SolveOptions {
  /** @default 0 */
  readonly seed?: number;
  /** The contradictions to work through before giving up. Not a time, so that a seed always ends alike. */
  readonly budget?: number;
  /** Leave a cell that nothing fits without a variant, instead of failing. @default false */
  readonly leaveHoles?: boolean;
  readonly signal?: { readonly aborted: boolean };
}

/** "impossible" is a proof that no level exists; "out-of-budget" says nothing either way. */
export type SolveStatus = "running" | "solved" | "impossible" | "out-of-budget" | "cancelled";

export interface Solution {
  readonly status: SolveStatus;
  /** Each cell's variant, or -1 where it has none (yet). */
  readonly variants: Int32Array;
  /** The cell of the latest contradiction, or -1. */
  readonly conflict: number;
  readonly decisions: number;
  readonly contradictions: number;
}

/** Wave Function Collapse, one decision at a time. */
export class Solver {
  status: SolveStatus = "running";
  private readonly wave: Wave;
  private readonly random: Random;
  private readonly options: SolveOptions;
  private readonly guesses: { decision: Decision; mark: number; cursor: number }[] = [];
  private cursor = 0;
  private decisions = 0;
  private contradictions = 0;

  constructor({ topology, rules, constraints = [] }: Problem, options: SolveOptions = {}) {
    this.options = options;
    this.random = new Random(options.seed ?? 0);
    this.wave = new Wave(topology, new VariantSets(rules), options.leaveHoles ?? false);
    for (const constraint of constraints) {
      const watcher = constraint.start(this.wave);
      if (watcher) this.wave.watchers.push(watcher);
    }
    if (!this.wave.propagate()) this.status = "impossible";
  }

  /** What each cell may still become. */
  get domains(): Domains {
    return this.wave;
  }

  /** Picks a cell, observes it and propagates, backtracking if that ends in a contradiction. */
  step(): SolveStatus {
    if (this.status === "running") this.status = this.options.signal?.aborted ? "cancelled" : this.advance();
    return this.status;
  }

  run(): Solution {
    while (this.step() === "running");
    return this.solution();
  }

  solution(): Solution {
    const { wave, status, decisions, contradictions } = this;
    const variants = new Int32Array(wave.topology.cellCount).map((_, cell) =>
      wave.sets.size(wave.get(cell)) === 1 ? wave.sets.next(wave.get(cell), -1) : -1,
    );
    return { status, variants, conflict: wave.conflict, decisions, contradictions };
  }

  private advance(): SolveStatus {
    const { wave } = this;
    const decision = this.nextDecision();
    if (!decision) return "solved";
    this.decisions++;
    this.guesses.push({ decision, mark: wave.mark(), cursor: this.cursor });
    wave.restrict(decision.cell, decision.variants);
    while (!wave.propagate()) {
      const guess = this.guesses.pop();
      if (!guess) return "impossible";
      if (++this.contradictions > (this.options.budget ?? 100_000)) return "out-of-budget";
      wave.undo(guess.mark);
      this.cursor = guess.cursor;
      wave.restrict(guess.decision.cell, wave.sets.complement(guess.decision.variants));
    }
    return "running";
  }

  private nextDecision(): Decision | undefined {
    const { wave, random } = this;
    const { sets, topology } = wave;
    for (const watcher of wave.watchers) {
      const proposal = watcher.propose?.(random);
      if (proposal) return proposal;
    }
    while (this.cursor < topology.cellCount && sets.size(wave.get(this.cursor)) < 2) this.cursor++;
    if (this.cursor === topology.cellCount) return undefined;
    const members = sets.members(wave.get(this.cursor));
    const { weights } = sets.rules;
    let share = random.next() * members.reduce((sum, variant) => sum + weights[variant], 0);
    const drawn = members.find((variant) => {
      share -= weights[variant];
      return share < 0;
    });
    return { cell: this.cursor, variants: sets.of([drawn ?? members[random.below(members.length)]]) };
  }
}

export function solve(problem: Problem, options?: SolveOptions): Solution {
  return new Solver(problem, options).run();
}
