import type { Constraint, Decision, Domains, Propagator } from "../../solver/constraint.ts";
import { Worklist } from "../../solver/propagators/worklist.ts";
import type { Random } from "../../solver/random.ts";
import { countBits, type VariantSet } from "../../solver/variant-sets.ts";
import type { Lattice } from "../../topology/lattice.ts";
import { drawPath } from "./draw-path.ts";
import { NO_SIDE, type PathStep } from "./find-steps.ts";
import { PathProgress, type StepState } from "./path-progress.ts";

export interface PathOptions {
  readonly lattice: Lattice;
  /** For each variant, a bit for each side that the path leaves it through. */
  readonly exits: readonly number[];
  readonly isLoop: boolean;
  /** In cells. */
  readonly min: number;
  readonly max: number;
  /** See `PathWish`. */
  readonly alternates: boolean;
  /** Where one end must lie, and where the other. */
  readonly starts?: ReadonlySet<number>;
  readonly goals?: ReadonlySet<number>;
}

/** The cells that have exits form one unbranched path or loop, of a length in a range. */
export function requirePath(options: PathOptions): Constraint {
  return { start: (domains) => new PathPropagator(options, domains) };
}

/** A path of no stated length aims for this share of the cells that it may use. */
const USUAL_SHARE = 0.26;
/** In one solve, the most tries at drawing a path that may fail. After that, the search goes on unguided. */
const MAX_FAILED_DRAWS = 60;
/** The most of them before each decision. */
const DRAWS_PER_DECISION = 10;

/** What a domain says about the path. The first two have a bit for each side. */
interface ExitSummary {
  readonly may: number;
  readonly must: number;
  readonly isSure: boolean;
  /** Every combination of exits that it has. */
  readonly options: ReadonlySet<number>;
}

/**
 * Checking alone would hardly ever lead the search to a path of a given length. So this draws a whole path that fits
 * the domains, proposes its cells one by one, and draws again if one of them is refuted.
 */
class PathPropagator implements Propagator {
  private readonly options: PathOptions;
  private readonly domains: Domains;
  private readonly offPath: VariantSet;
  private readonly summaries = new Map<VariantSet, ExitSummary>();
  private readonly cells: ExitSummary[];
  private isStale = true;
  private isComplete = false;
  private drawn?: PathProgress;
  /** How many cells are sure to be on the path, and how many may be. */
  private sureCount = 0;
  private possibleCount = 0;
  /** How many of the sure cells the drawn path does not pass. */
  private strayCount = 0;
  /** The cells that have yet to be kept off the path, once all of the drawn one is taken. */
  private readonly unrestricted: Worklist;
  private failedDraws = 0;

  constructor(options: PathOptions, domains: Domains) {
    const { lattice, exits, isLoop } = options;
    const { sets } = domains;
    this.options = options;
    this.domains = domains;
    this.offPath = sets.where((variant) => exits[variant] === 0);
    const allowedBy = new Map<number, VariantSet>();
    this.cells = Array.from({ length: lattice.cellCount }, (_, cell) => {
      const outside = this.sidesOutside(cell);
      const isAllowed = (variant: number): boolean =>
        exits[variant] === 0 ||
        (countBits(exits[variant]) <= 2 && countBits(exits[variant] & ~outside) >= (isLoop ? 2 : 1));
      if (!allowedBy.has(outside)) allowedBy.set(outside, sets.where(isAllowed));
      domains.restrict(cell, allowedBy.get(outside) as VariantSet);
      return this.summarise(domains.get(cell));
    });
    this.unrestricted = new Worklist(lattice.cellCount, "empty");
    for (const [cell, summary] of this.cells.entries()) this.countCell(cell, summary, 1);
  }

  changed(cell: number, _before: VariantSet, after: VariantSet): void {
    const [old, now] = [this.cells[cell], this.summarise(after)];
    this.cells[cell] = now;
    this.countCell(cell, old, -1);
    this.countCell(cell, now, 1);
    this.drawn?.update(cell);
    if (this.drawn && now.may !== 0) this.unrestricted.add(cell);
    this.isStale ||= old.may !== now.may || old.must !== now.must || old.isSure !== now.isSure;
  }

  propagate(): boolean {
    if (!this.isStale) return true;
    this.isStale = false;
    const { drawn } = this;
    const holds =
      drawn?.counts.refuted === 0 && this.strayCount === 0 ? this.checkAlong(drawn) : this.check();
    this.isStale ||= !holds;
    return holds;
  }

  propose(random: Random): Decision | undefined {
    if (this.isComplete) return undefined;
    if (this.drawn?.counts.refuted !== 0) this.follow(this.draw(random));
    const step = this.drawn?.nextOpenStep();
    if (!step) return undefined;
    const wanted = this.listExits(step);
    return {
      cell: step.cell,
      variants: this.domains.sets.where((variant) => wanted.includes(this.options.exits[variant])),
    };
  }

  private follow(steps: readonly PathStep[] | undefined): void {
    const drawn = steps && new PathProgress(steps, (step) => this.stateOf(step));
    this.drawn = drawn;
    // A path is drawn through every sure cell.
    this.strayCount = 0;
    if (drawn) for (let cell = this.cells.length - 1; cell >= 0; cell--) this.unrestricted.add(cell);
  }

  private stateOf(step: PathStep): StepState {
    if (!this.allows(step.cell, step.from, step.to)) return "refuted";
    const wanted = this.listExits(step);
    return [...this.cells[step.cell].options].every((exits) => wanted.includes(exits)) ? "taken" : "open";
  }

  private countCell(cell: number, { may, isSure }: ExitSummary, sign: number): void {
    if (may !== 0) this.possibleCount += sign;
    if (isSure) this.sureCount += sign;
    if (isSure && this.drawn?.passes(cell) === false) this.strayCount += sign;
  }

  /** A drawn path that still fits shows that the constraint can hold, without a search of the level. */
  private checkAlong(drawn: PathProgress): boolean {
    this.isComplete = drawn.counts.open === 0;
    return (
      !this.isComplete ||
      this.unrestricted.drain(
        (cell) =>
          this.cells[cell].may === 0 || drawn.passes(cell) || this.domains.restrict(cell, this.offPath),
      )
    );
  }

  private check(): boolean {
    const { domains, cells } = this;
    const { min, max, isLoop } = this.options;
    this.isComplete = false;
    if (this.sureCount > max) return domains.fail();
    if (this.sureCount === 0) return this.possibleCount >= min || domains.fail();

    const sure = [...cells.keys()].filter((cell) => cells[cell].isSure);
    const reachable = this.reach(sure[0], "may");
    const stranded = sure.find((cell) => !reachable.has(cell));
    if (stranded !== undefined || reachable.size < min) return domains.fail(stranded);
    const settled = this.reach(sure[0], "must");
    const ends = [...settled].filter((cell) => this.countLinks(cell, "must") < 2);
    const isClosed = ends.every((cell) => this.countLinks(cell, "may") === this.countLinks(cell, "must"));
    if (isClosed) {
      const isRight =
        settled.size <= max && (isLoop ? ends.length === 0 : ends.length === 2 && this.areEndsRight(ends));
      if (!isRight) return domains.fail(ends[0] ?? sure[0]);
      this.isComplete = true;
    }
    return cells.every(
      ({ may }, cell) => may === 0 || reachable.has(cell) || domains.restrict(cell, this.offPath),
    );
  }

  private areEndsRight([a, b]: readonly number[]): boolean {
    const { starts, goals } = this.options;
    const runs = (from: number, to: number): boolean =>
      (starts?.has(from) ?? true) && (goals?.has(to) ?? true);
    return runs(a, b) || runs(b, a);
  }

  private isLinked(cell: number, side: number, kind: "may" | "must"): boolean {
    const { lattice } = this.options;
    const next = lattice.next(cell, side);
    return (
      next >= 0 &&
      ((this.cells[cell][kind] >> side) & (this.cells[next][kind] >> lattice.opposite(side)) & 1) === 1
    );
  }

  private countLinks(cell: number, kind: "may" | "must"): number {
    let count = 0;
    for (let side = 0; side < this.options.lattice.sideCount; side++)
      count += Number(this.isLinked(cell, side, kind));
    return count;
  }

  /** The cells that links which may, or must, hold lead to. */
  private reach(start: number, kind: "may" | "must"): Set<number> {
    const { lattice } = this.options;
    // A set's loop visits what is added to it.
    const reached = new Set([start]);
    for (const cell of reached)
      for (let side = 0; side < lattice.sideCount; side++)
        if (this.isLinked(cell, side, kind)) reached.add(lattice.next(cell, side));
    return reached;
  }

  private draw(random: Random): PathStep[] | undefined {
    if (this.failedDraws >= MAX_FAILED_DRAWS) return undefined;
    const { cells } = this;
    const { lattice, isLoop, min, max, alternates } = this.options;
    const usable = [...cells.keys()].filter((cell) => cells[cell].may !== 0);
    const required = usable.filter((cell) => cells[cell].isSure);
    const allows = (cell: number, from: number, to: number): boolean => this.allows(cell, from, to);
    const usual = Math.max(min, required.length, Math.round(USUAL_SHARE * usable.length));
    for (let tries = 0; tries < DRAWS_PER_DECISION; tries++, this.failedDraws++) {
      let target = max < usable.length ? random.between(min, max) : Math.min(usual, max);
      if (isLoop && alternates && target % 2 === 1) target += target < max ? 1 : -1;
      const path = drawPath(
        lattice,
        { isLoop, min, max, target, alternates, usable, required, allows },
        random,
      );
      if (path) return path;
    }
    return undefined;
  }

  private allows(cell: number, from: number, to: number): boolean {
    const { starts, goals } = this.options;
    const { options } = this.cells[cell];
    if (from !== NO_SIDE && to !== NO_SIDE)
      return (
        options.has((1 << from) | (1 << to)) &&
        this.options.lattice.next(cell, from) >= 0 &&
        this.options.lattice.next(cell, to) >= 0
      );
    const area = from === NO_SIDE ? starts : goals;
    return (
      (area?.has(cell) ?? true) && this.listExits({ cell, from, to }).some((exits) => options.has(exits))
    );
  }

  /** The combinations of exits that make a step. A path ends in a dead end, or by leaving the level. */
  private listExits({ cell, from, to }: PathStep): number[] {
    if (from !== NO_SIDE && to !== NO_SIDE) return [(1 << from) | (1 << to)];
    const own = 1 << Math.max(from, to);
    const beyond = [...this.options.lattice.around(cell)].flatMap((next, side) =>
      next < 0 ? own | (1 << side) : [],
    );
    return [own, ...beyond];
  }

  private sidesOutside(cell: number): number {
    return this.options.lattice
      .around(cell)
      .reduce((bits, next, side) => bits | (Number(next < 0) << side), 0);
  }

  private summarise(set: VariantSet): ExitSummary {
    const known = this.summaries.get(set);
    if (known) return known;
    const options = new Set(this.domains.sets.members(set).map((variant) => this.options.exits[variant]));
    const may = [...options].reduce((bits, exits) => bits | exits, 0);
    const must = [...options].reduce((bits, exits) => bits & exits, may);
    const summary = { may, must, isSure: may !== 0 && !options.has(0), options };
    this.summaries.set(set, summary);
    return summary;
  }
}
