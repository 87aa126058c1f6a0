import type { LocalWeights } from "./constraint.ts";
import type { CellPicker } from "./heuristics/cell-picker.ts";
import type { VariantPicker } from "./heuristics/variant-pickers.ts";
import type { Random } from "./random.ts";
import type { Wave } from "./wave.ts";

/** How a run of the search ends: every cell is decided, it is out of patience, or no guess is left to undo. */
export type SearchResult = "filled" | "stuck" | "exhausted";

/** Wave Function Collapse with bounded backtracking. What happens when it is stuck is up to recovery. */
export class Search {
  readonly wave: Wave;
  readonly random: Random;
  readonly cellPicker: CellPicker;
  variantPicker: VariantPicker;
  localWeights?: LocalWeights;
  /** Cells to decide ahead of the picker's, the last one first. */
  urgent: number[] = [];
  decisions = 0;
  contradictions = 0;
  /** The cell of the latest decision. */
  latest = 0;
  private patience = 0;
  private limit = 0;
  /** The fewest undecided cells of this run, and the contradictions there had been by then. */
  private record = 0;
  private contradictionsAtRecord = 0;

  constructor(wave: Wave, random: Random, cellPicker: CellPicker, variantPicker: VariantPicker) {
    this.wave = wave;
    this.random = random;
    this.cellPicker = cellPicker;
    this.variantPicker = variantPicker;
  }

  /**
   * Begins a run that is stuck after more than `patience` contradictions without getting further, or more
   * than `limit` in all.
   */
  begin(patience: number, limit: number): SearchResult | undefined {
    this.patience = patience;
    this.wave.trail.reachBack(patience);
    this.limit = this.contradictions + limit;
    this.record = this.wave.topology.cellCount + 1;
    this.contradictionsAtRecord = this.contradictions;
    return this.propagate();
  }

  /** Picks a cell, observes it and propagates. Returns nothing while the run goes on. */
  step(): SearchResult | undefined {
    const { wave } = this;
    if (wave.undecided === 0) return "filled";
    this.decisions++;
    if (!this.followProposal()) {
      const cell = this.nextCell();
      this.latest = cell;
      wave.guess(cell, wave.sets.only(this.variantPicker.pick(cell)));
    }
    return this.propagate();
  }

  private propagate(): SearchResult | undefined {
    const { wave } = this;
    while (!wave.propagate()) {
      this.contradictions++;
      if (wave.trail.guesses === 0) return "exhausted";
      if (this.contradictions > Math.min(this.limit, this.contradictionsAtRecord + this.patience))
        return "stuck";
      wave.refuteGuess();
    }
    if (wave.undecided < this.record) {
      this.record = wave.undecided;
      this.contradictionsAtRecord = this.contradictions;
    }
    return undefined;
  }

  private followProposal(): boolean {
    for (const propagator of this.wave.propagators) {
      const proposal = propagator.propose?.(this.random, this.localWeights);
      if (!proposal) continue;
      this.latest = proposal.cell;
      this.wave.guess(proposal.cell, proposal.variants);
      return true;
    }
    return false;
  }

  private nextCell(): number {
    if (this.urgent.length > 0) {
      const cell = this.urgent.findLast((urgent) => this.wave.isOpen(urgent));
      if (cell !== undefined) return cell;
      this.urgent = [];
    }
    return this.cellPicker.next();
  }
}
