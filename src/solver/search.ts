import type { Decision, LocalWeights } from "./constraint.ts";
import type { CellPicker } from "./heuristics/cell-picker.ts";
import type { VariantPicker } from "./heuristics/variant-pickers.ts";
import type { Random } from "./random.ts";
import type { Wave } from "./wave.ts";

/** How a run of the search ends: every cell is decided, it has passed a limit, or no guess is left to undo. */
export type SearchResult = "filled" | "stuck" | "exhausted";

/** Wave Function Collapse with bounded backtracking. What happens when it is stuck is up to recovery. */
export class Search {
  readonly wave: Wave;
  readonly random: Random;
  private readonly cellPicker: CellPicker;
  variantPicker: VariantPicker;
  localWeights?: LocalWeights;
  /** Cells to decide ahead of the picker's, the last one first. */
  priorityCells: number[] = [];
  /** Whether a plain level is being filled. */
  isPlain = false;
  decisions = 0;
  contradictions = 0;
  lastDecidedCell = 0;
  private backtrackLimit = 0;
  /** The value of `contradictions` beyond which this run is stuck. */
  private maxContradictions = 0;
  /** The fewest undecided cells that this run has reached. A new low counts as progress. */
  private fewestUndecided = 0;
  /** The value of `contradictions` at the latest progress. */
  private contradictionsAtProgress = 0;

  constructor(wave: Wave, random: Random, cellPicker: CellPicker, variantPicker: VariantPicker) {
    this.wave = wave;
    this.random = random;
    this.cellPicker = cellPicker;
    this.variantPicker = variantPicker;
  }

  /**
   * Begins a run, which is stuck after more than `backtrackLimit` contradictions without progress, or more than
   * `contradictionLimit` in all. Returns nothing while the run goes on.
   */
  begin(backtrackLimit: number, contradictionLimit: number): SearchResult | undefined {
    this.backtrackLimit = backtrackLimit;
    this.wave.trail.limitLength(backtrackLimit);
    this.maxContradictions = this.contradictions + contradictionLimit;
    this.fewestUndecided = this.wave.topology.cellCount + 1;
    this.contradictionsAtProgress = this.contradictions;
    return this.propagate();
  }

  /** Picks a cell, observes it and propagates. Returns nothing while the run goes on. */
  step(): SearchResult | undefined {
    const { wave } = this;
    if (wave.undecided === 0) return "filled";
    this.decisions++;
    if (!this.followProposal()) {
      const cell = this.nextCell();
      this.lastDecidedCell = cell;
      const plain = this.isPlain ? this.plainProposalAt(cell) : undefined;
      if (plain) wave.guess(plain.cell, plain.variants);
      else wave.decide(cell, this.variantPicker.pick(cell));
    }
    return this.propagate();
  }

  private propagate(): SearchResult | undefined {
    const { wave } = this;
    while (!wave.propagate()) {
      this.contradictions++;
      if (!wave.trail.hasGuess) return "exhausted";
      const allowed = Math.min(this.maxContradictions, this.contradictionsAtProgress + this.backtrackLimit);
      if (this.contradictions > allowed) return "stuck";
      wave.refuteGuess();
    }
    if (wave.undecided < this.fewestUndecided) {
      this.fewestUndecided = wave.undecided;
      this.contradictionsAtProgress = this.contradictions;
    }
    return undefined;
  }

  private followProposal(): boolean {
    for (const propagator of this.wave.propagators) {
      const proposal = propagator.propose?.(this.random, this.localWeights);
      if (!proposal) continue;
      this.lastDecidedCell = proposal.cell;
      this.wave.guess(proposal.cell, proposal.variants);
      return true;
    }
    return false;
  }

  private plainProposalAt(cell: number): Decision | undefined {
    for (const propagator of this.wave.propagators) {
      const proposal = propagator.proposePlain?.(cell);
      if (proposal) return proposal;
    }
    return undefined;
  }

  private nextCell(): number {
    if (this.priorityCells.length > 0) {
      const cell = this.priorityCells.findLast((candidate) => this.wave.isUndecided(candidate));
      if (cell !== undefined) return cell;
      this.priorityCells = [];
    }
    return this.cellPicker.next();
  }
}
