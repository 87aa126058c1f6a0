import type { Topology } from "../topology/topology.ts";
import type { Random } from "./random.ts";
import type { VariantSet, VariantSets } from "./variant-sets.ts";

/** What a constraint sees of a solve: each cell's domain, the variants that it may still become. */
export interface Domains {
  readonly topology: Topology;
  /**
   * May be shared with other solves of the same rules, so never let a choice depend on a set's number.
   * For a constraint's propagator, it and its sets last the whole solve. For anyone else, until the next step.
   */
  readonly sets: VariantSets;
  /** Empty only for a cell that is masked out or has been given up to the fallback module. */
  get(cell: number): VariantSet;
  /** Keeps only the variants in `allowed`. False if that leaves none. */
  restrict(cell: number, allowed: VariantSet): boolean;
  /** Reports that the constraint cannot hold any more, at `cell` if one is to blame. Always false. */
  fail(cell?: number): false;
  /** Where cells may be given up to the fallback module, sees to it that this one is not. */
  spare?(cell: number): void;
}

/** Steers the search, and holds in every level that the solver returns. */
export interface Constraint {
  /** Called once for each solve. A constraint that only restricts cells up front returns nothing. */
  start(domains: Domains): Propagator | undefined;
}

/** A constraint at work in one solve. */
export interface Propagator {
  /**
   * Called whenever neighbours agree again after a change. Restricts what must follow, and returns false
   * if the constraint can no longer hold. With every cell decided, it must be exact.
   */
  propagate(): boolean;
  /**
   * Called for every change of a domain, also when it widens because the solver takes something back.
   * So a tally kept here survives backtracking by itself. Must not restrict.
   *
   * Widening need not retrace earlier states: the solver may reopen any cells and keep the rest. A domain
   * never grows beyond what it was after the first propagation.
   */
  changed?(cell: number, before: VariantSet, after: VariantSet): void;
  /** The decision to try next, ahead of the heuristic's. It must narrow the cell without emptying it. */
  propose?(random: Random, localWeights?: LocalWeights): Decision | undefined;
  /** Far cells that would force `cell` back to what it was, such as its mirror image. They reopen with it. */
  partners?(cell: number): Iterable<number>;
}

/** Every variant's weight at a cell, in a solve where they differ from cell to cell. */
export type LocalWeights = (cell: number) => ArrayLike<number> | undefined;

/** A guess: `cell` is one of `variants`. If it fails, the solver concludes that it is none of them. */
export interface Decision {
  readonly cell: number;
  readonly variants: VariantSet;
}
