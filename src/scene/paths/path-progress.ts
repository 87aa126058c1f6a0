import type { PathStep } from "./find-steps.ts";

/** What a cell's domain says of a step: it can no longer be taken, it may be, or it is sure to be. */
export type StepState = "refuted" | "open" | "taken";

/** How far the solver has followed a drawn path. An update costs the same however long the path is. */
export class PathProgress {
  /** How many steps are in each state. */
  readonly counts: Record<StepState, number> = { refuted: 0, open: 0, taken: 0 };
  readonly #steps: readonly PathStep[];
  readonly #stateOf: (step: PathStep) => StepState;
  readonly #states: StepState[];
  readonly #indices: Map<number, number>;
  /** No step before this one is open. */
  #firstOpen = 0;

  constructor(steps: readonly PathStep[], stateOf: (step: PathStep) => StepState) {
    this.#steps = steps;
    this.#stateOf = stateOf;
    this.#states = steps.map(stateOf);
    this.#indices = new Map(steps.map(({ cell }, index) => [cell, index]));
    for (const state of this.#states) this.counts[state]++;
  }

  passes(cell: number): boolean {
    return this.#indices.has(cell);
  }

  /** Must be called whenever a cell's domain changes. */
  update(cell: number): void {
    const index = this.#indices.get(cell);
    if (index === undefined) return;
    this.counts[this.#states[index]]--;
    this.#states[index] = this.#stateOf(this.#steps[index]);
    this.counts[this.#states[index]]++;
    if (this.#states[index] === "open") this.#firstOpen = Math.min(this.#firstOpen, index);
  }

  nextOpenStep(): PathStep | undefined {
    if (this.counts.open === 0) return undefined;
    this.#firstOpen = this.#states.indexOf("open", this.#firstOpen);
    return this.#steps[this.#firstOpen];
  }
}
