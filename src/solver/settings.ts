export const CELL_ORDERS = [
  "scanline",
  "lowest-entropy",
  "fewest-options",
  "highest-entropy",
  "inside-out",
  "outside-in",
  "spiral",
  "hilbert",
  "random",
] as const;
export type CellOrder = (typeof CELL_ORDERS)[number];

export const VARIANT_CHOICES = ["weighted", "rarest", "most-common", "first"] as const;
export type VariantChoice = (typeof VARIANT_CHOICES)[number];

export const RECOVERIES = ["auto", "areas", "blocks", "restarts", "backtracking"] as const;
export type Recovery = (typeof RECOVERIES)[number];

/** How the solver searches, as plain JSON. */
export interface SolverSettings {
  /** Which cell is decided next. @default "scanline" */
  readonly cellOrder?: CellOrder;
  /** Which variant that cell gets. @default "weighted" */
  readonly variantChoice?: VariantChoice;
  /**
   * What follows when backtracking does not get past a contradiction: solve the area around it again
   * ("areas"), start over ("restarts"), or nothing ("backtracking" carries on). "blocks" starts from a plain
   * level and modifies it a block at a time. "auto" tries areas, then blocks. @default "auto"
   */
  readonly recovery?: Recovery;
  /** The contradictions to backtrack from without getting further, before recovery steps in. @default 4 */
  readonly backtracks?: number;
  /** The cells in a block. @default 600 */
  readonly blockCells?: number;
  /**
   * The share of the usable variants that a level should show, from 0 to 1. A level that shows fewer is solved again,
   * at most four times in all, and the one with the most variants is kept. @default 0
   */
  readonly variety?: number;
  /**
   * The contradictions to work through before giving up. Not a time, so that a seed always gives one result.
   * @default 50,000 plus one for each cell
   */
  readonly budget?: number;
}

/** The default budget is this many contradictions, plus one for each cell. */
const BASE_BUDGET = 50_000;

export function withDefaults(settings: SolverSettings, cellCount: number): Required<SolverSettings> {
  return {
    cellOrder: settings.cellOrder ?? "scanline",
    variantChoice: settings.variantChoice ?? "weighted",
    recovery: settings.recovery ?? "auto",
    backtracks: settings.backtracks ?? 4,
    blockCells: settings.blockCells ?? 600,
    variety: settings.variety ?? 0,
    budget: settings.budget ?? BASE_BUDGET + cellCount,
  };
}
