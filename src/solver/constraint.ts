import type { Topology } from "../topology/topology.ts";
import type { Random } from "./random.ts";
import type { VariantSet, VariantSets } from "./variant-sets.ts";

/** What a constraint sees of a solve: each cell's domain, the variants that it may still become. */
export interface Domains {
  readonly topology: Topology;
  /**
   * The pool in which the sets are numbered. Other solves of the same rules may share it, so never let a choice
   * depend on a set's number. For a propagator, the pool and its sets stay valid for the whole solve. For any other
   * caller, they are valid only until the next step.
   */
  readonly sets: VariantSets;
  /** Empty only for a cell that is masked out or has been given up to the fallback module. */
  get(cell: number): VariantSet;
  /** Keeps only the variants in `allowed`. False if that leaves none. */
  restrict(cell: number, allowed: VariantSet): boolean;
  /** Reports that the constraint cannot hold any more, at `cell` if one is to blame. Always false. */
  fail(cell?: number): false;
  /** Where cells may be given up to the fallback module, ensures that this one is not. */
  spare?(cell: number): void;
}

/** Steers the search, and holds in every level that the solver returns. */
export interface Constraint {
  /** Called once for each solve. A constraint that only restricts cells up front returns nothing. */
  start(domains: Domains): Propagator | undefined;
}

/** A constraint's state and logic within one solve. */
export interface Propagator {
  /**
   * Called after a change, once the adjacency rules have been propagated. Restricts what must follow, and returns
   * false if the constraint can no longer hold. With every cell decided, it must be exact.
   */
  propagate(): boolean;
  /**
   * Called for every change of a domain, also when it widens because the solver takes something back.
   * So a count that is kept up to date here stays right after backtracking. Must not restrict.
   *
   * Widening need not retrace earlier states: the solver may reopen any cells and keep the rest. A domain
   * never grows beyond what it was after the first propagation.
   */
  changed?(cell: number, before: VariantSet, after: VariantSet): void;
  /** The decision to try next, ahead of the heuristic's. It must narrow the cell without emptying it. */
  propose?(random: Random, localWeights?: LocalWeights): Decision | undefined;
  /**
   * Distant cells that would force `cell` back to its old variant, such as its mirror image. Recovery reopens them
   * together with it.
   */
  partners?(cell: number): Iterable<number>;
  /**
   * Cells that make the search fail in `area` from afar, such as a long road that finds nothing to join. Recovery asks
   * when a place fails again, and reopens them together with it.
   */
  culprits?(area: readonly number[]): readonly number[];
  /**
   * While recovery fills a plain level, this is asked before `cell` is decided: a decision at it or beside it that
   * makes the constraint easier to satisfy. It must narrow its cell without emptying it.
   */
  proposePlain?(cell: number): Decision | undefined;
}

/** Every variant's weight at a cell, in a solve where they differ from cell to cell. */
export type LocalWeights = (cell: number) => ArrayLike<number> | undefined;

/** A guess: `cell` is one of `variants`. If it fails, the solver concludes that it is none of them. */
export interface Decision {
  readonly cell: number;
  readonly variants: VariantSet;
}
