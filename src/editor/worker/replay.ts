import type { Generated, Kit, Placement, Vec3 } from "../../index.ts";
import { Grid, type Solver } from "../../solver/index.ts";
import { compileKit } from "../../tools/index.ts";

/** How many steps a solve took, and where it met contradictions. */
export interface Timeline {
  readonly steps: number;
  /** The steps that ran into a contradiction. */
  readonly contradictions: readonly number[];
}

/** The state of a solve after `step` steps. */
export interface ReplayFrame {
  readonly step: number;
  readonly placements: readonly Placement[];
  /** The undecided cells, and how many variants each may still become. */
  readonly undecided: readonly { readonly cell: Vec3; readonly options: number }[];
  /** Where this step ran into a contradiction. */
  readonly conflict?: Vec3;
}

/** Shows any step of a generation's last solve. The solver is deterministic, so to rewind is to start again. */
export class Replay {
  readonly timeline: Timeline;
  readonly #kit: Kit;
  readonly #grid: Grid;
  readonly #generated: Generated;
  #solver: Solver;
  #step = 0;

  constructor(kit: Kit, size: Vec3, generated: Generated) {
    this.#kit = kit;
    this.#grid = new Grid(size);
    this.#generated = generated;
    const solver = generated.replay();
    const contradictions = solver.status === "impossible" ? [0] : [];
    while (solver.status === "running") {
      const before = solver.contradictions;
      solver.step();
      this.#step++;
      if (solver.contradictions > before) contradictions.push(this.#step);
    }
    this.#solver = solver;
    this.timeline = { steps: this.#step, contradictions };
  }

  frameAt(step: number): ReplayFrame {
    if (step < this.#step) [this.#solver, this.#step] = [this.#generated.replay(), 0];
    for (; this.#step < step; this.#step++) this.#solver.step();

    const { domains, conflict } = this.#solver;
    const { variants } = compileKit(this.#kit);
    const placements: Placement[] = [];
    const undecided: ReplayFrame["undecided"][number][] = [];
    this.#solver.solution().variants.forEach((variant, index) => {
      const cell = this.#grid.cellAt(index);
      const options = domains.sets.size(domains.get(index));
      if (options > 1) undecided.push({ cell, options });
      if (variant < 0 || variants[variant].part > 0) return;
      const { module, turns, mirrored } = variants[variant];
      placements.push({ cell, module: module.name, turns, mirrored });
    });
    const hasConflict = conflict >= 0 && this.timeline.contradictions.includes(step);
    return { step, placements, undecided, conflict: hasConflict ? this.#grid.cellAt(conflict) : undefined };
  }
}
