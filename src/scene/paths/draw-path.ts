import type { Random } from "../../solver/random.ts";
import type { Lattice } from "../../topology/lattice.ts";
import { findSteps, NO_SIDE, type PathStep } from "./find-steps.ts";

/** A path that is to be drawn. Lengths count cells. */
export interface PathWish {
  readonly isLoop: boolean;
  readonly min: number;
  readonly max: number;
  /** The length to aim for. */
  readonly target: number;
  /** Whether every step changes colour on a chessboard, so that the ends decide whether the length is odd. */
  readonly alternates: boolean;
  /** The cells that it may pass, and those that it must. */
  readonly usable: readonly number[];
  readonly required: readonly number[];
  allows(cell: number, from: number, to: number): boolean;
}

/** What a step costs on top of 1: for a turn, for each other part of the path beside it, and at the level's edge. */
const STEP_COSTS = { turn: 1.2, beside: 2.5, edge: 3 };
/** What counts against a path, where each cell too many or too few counts 1. */
const FAULTS = { missed: 100, crowded: 1.2 };
/** The most cells that a change replaces, and the furthest that it strays from them. */
const MAX_REPLACED = 9;
const MAX_DETOUR = 7;
/** After this many changes without progress, the path may lie close beside itself. After the second, it is given up. */
const PATIENCE = { crowded: 120, stuck: 1500 };
/** The changes that are tried on a path of the right length, to make it less crowded. */
const POLISHING = 150;
const DETOUR_STATES = 600;
/** How many pairs of ends are drawn, of which the one nearest to the wished distance is taken. */
const END_DRAWS = 12;
/** The ends of a path lie about this share of its length apart. */
const END_DISTANCE = 0.5;

/**
 * One try at a path: a short one is drawn first, and then stretches of it are replaced by detours until its length is
 * right and it passes every required cell.
 */
export function drawPath(lattice: Lattice, wish: PathWish, random: Random): PathStep[] | undefined {
  const drawer = new PathDrawer(lattice, wish, random);
  const first = wish.isLoop ? drawer.drawLoop() : drawer.drawBetweenEnds();
  return first && drawer.improve(first);
}

class PathDrawer {
  readonly #lattice: Lattice;
  readonly #wish: PathWish;
  readonly #random: Random;
  readonly #sides: number[];
  #avoidsCrowding = true;

  constructor(lattice: Lattice, wish: PathWish, random: Random) {
    this.#lattice = lattice;
    this.#wish = wish;
    this.#random = random;
    this.#sides = [...Array(lattice.sideCount).keys()];
  }

  drawLoop(): PathStep[] | undefined {
    const [lattice, random] = [this.#lattice, this.#random];
    const { required, usable, allows, target } = this.#wish;
    const cell = random.pick(required.length > 0 ? required : usable);
    if (cell === undefined) return undefined;
    const sides = this.#sides.filter((side) => lattice.next(cell, side) >= 0);
    const step = random.pick(
      sides.flatMap((from) =>
        sides.flatMap((to) => (from !== to && allows(cell, from, to) ? { cell, from, to } : [])),
      ),
    );
    if (!step) return undefined;
    const first = { cell: lattice.next(cell, step.to), from: lattice.opposite(step.to) };
    const last = { cell: lattice.next(cell, step.from), to: lattice.opposite(step.from) };
    const far =
      required.length > 0
        ? undefined
        : random.pick(usable.filter((other) => lattice.distance(cell, other) < target / 3));
    const rest =
      this.#join(first, last, far, new Set([cell])) ?? this.#join(first, last, undefined, new Set([cell]));
    return rest && [step, ...rest];
  }

  drawBetweenEnds(): PathStep[] | undefined {
    const [lattice, sides] = [this.#lattice, this.#sides];
    const { usable, required, allows, min, max, target, alternates } = this.#wish;
    const mustEnd = required.filter(
      (cell) => !sides.some((from) => sides.some((to) => from !== to && allows(cell, from, to))),
    );
    const starts = usable.filter((cell) => sides.some((to) => allows(cell, NO_SIDE, to)));
    const goals = usable.filter((cell) => sides.some((from) => allows(cell, from, NO_SIDE)));
    const start = this.#random.pick(mustEnd.filter((cell) => starts.includes(cell)));
    const goal = mustEnd.find((cell) => cell !== start);
    const pairs = Array.from({ length: END_DRAWS }, () => [
      start ?? this.#random.pick(starts),
      goal ?? this.#random.pick(goals),
    ])
      .flatMap(([a, b]) =>
        a === undefined || b === undefined || a === b ? [] : { a, b, cells: lattice.distance(a, b) + 1 },
      )
      .filter(({ cells }) => !(alternates && min === max && (cells - min) % 2 !== 0));
    const misfit = ({ a, b, cells }: (typeof pairs)[number]): number =>
      Math.abs(cells - END_DISTANCE * target) +
      (cells > max ? cells : 0) +
      this.#edgeCost(a) +
      this.#edgeCost(b);
    const [ends] = pairs.sort((a, b) => misfit(a) - misfit(b));
    return (
      ends && this.#join({ cell: ends.a, from: NO_SIDE }, { cell: ends.b, to: NO_SIDE }, undefined, new Set())
    );
  }

  improve(first: PathStep[]): PathStep[] | undefined {
    const { min, max, target } = this.#wish;
    let [path, faults] = [first, this.#countFaults(first)];
    let best: PathStep[] | undefined;
    for (let idle = 0; idle < PATIENCE.stuck; idle++) {
      if (path.length >= min && path.length <= max && this.#listMissed(path).length === 0) best = path;
      if (best && ((faults <= Math.abs(path.length - target) && faults <= 1) || idle >= POLISHING)) break;
      if (!best && idle === PATIENCE.crowded && this.#avoidsCrowding) {
        this.#avoidsCrowding = false;
        faults = this.#countFaults(path);
      }
      const changed = this.#change(path);
      const after = changed ? this.#countFaults(changed) : Infinity;
      if (!changed || after > faults) continue;
      if (after < faults) idle = 0;
      [path, faults] = [changed, after];
    }
    return best;
  }

  /** The path with one stretch replaced. */
  #change(given: PathStep[]): PathStep[] | undefined {
    const [lattice, random] = [this.#lattice, this.#random];
    const { isLoop, target } = this.#wish;
    const missed = random.pick(this.#listMissed(given));
    const distanceTo = (at: number): number => lattice.distance(given[at].cell, missed ?? 0);
    let middle = random.below(given.length);
    for (let draw = 0; draw < END_DRAWS && missed !== undefined; draw++) {
      const other = random.below(given.length);
      if (distanceTo(other) < distanceTo(middle)) middle = other;
    }
    const count = Math.min(given.length - Number(isLoop), random.between(2, MAX_REPLACED));
    const wanted = middle - random.below(count);
    const start = isLoop ? 0 : Math.max(0, Math.min(given.length - count, wanted));
    const shift = isLoop ? (wanted + given.length) % given.length : 0;
    const path = [...given.slice(shift), ...given.slice(0, shift)];
    const [before, after] = [path.slice(0, start), path.slice(start + count)];
    const taken = new Set([...before, ...after].map(({ cell }) => cell));

    let via = missed ?? given[middle].cell;
    const reach = Math.max(2, Math.min(MAX_DETOUR, (target - path.length) >> 1));
    const side = random.below(lattice.sideCount);
    for (let left = missed === undefined ? random.between(0, reach) : 0; left > 0; left--) {
      const next = lattice.next(via, side);
      if (next < 0 || taken.has(next)) break;
      via = next;
    }
    const isShortcut = missed === undefined && via === given[middle].cell;
    const limit = missed === undefined ? DETOUR_STATES : undefined;
    const detour = this.#join(
      path[start],
      path[start + count - 1],
      isShortcut ? undefined : via,
      taken,
      limit,
    );
    return detour && [...before, ...detour, ...after];
  }

  #join(
    first: Omit<PathStep, "to">,
    last: Omit<PathStep, "from">,
    via: number | undefined,
    taken: Set<number>,
    limit?: number,
  ): PathStep[] | undefined {
    const lattice = this.#lattice;
    const { allows } = this.#wish;
    const blocked = new Set(taken);
    const cost = (cell: number, from: number, to: number): number => {
      if (blocked.has(cell) || cell === last.cell || !allows(cell, from, to)) return Infinity;
      // A little noise chooses among the many equally short ways.
      const turn = (from === NO_SIDE ? 0 : lattice.turnBetween(from, to)) + this.#random.next() / 4;
      if (!this.#avoidsCrowding) return 1 + turn;
      const beside = this.#countBeside({ cell, from, to }, blocked);
      return 1 + STEP_COSTS.turn * turn * turn + STEP_COSTS.beside * beside + this.#edgeCost(cell);
    };
    let lead: PathStep[] = [];
    let { cell: start, from } = first;
    if (via !== undefined && via !== start && via !== last.cell) {
      const leave = (side: number): number | undefined =>
        this.#sides.find((to) => to !== side && cost(via, side, to) < Infinity);
      const steps = findSteps(lattice, { start, from, goal: via, leave, cost, limit });
      if (!steps) return undefined;
      lead = steps.slice(0, -1);
      ({ cell: start, from } = steps[steps.length - 1]);
      for (const { cell } of lead) blocked.add(cell);
    }
    const leave = (side: number): number | undefined =>
      side !== last.to && allows(last.cell, side, last.to) ? last.to : undefined;
    const rest = findSteps(lattice, { start, from, goal: last.cell, leave, cost, limit });
    return rest && [...lead, ...rest];
  }

  #countFaults(path: readonly PathStep[]): number {
    const cells = new Set(path.map(({ cell }) => cell));
    const crowded = this.#avoidsCrowding
      ? path.reduce(
          (sum, step) => sum + this.#countBeside(step, cells) + Number(this.#edgeCost(step.cell) > 0),
          0,
        )
      : 0;
    const missed = this.#listMissed(path).length;
    return Math.abs(path.length - this.#wish.target) + FAULTS.missed * missed + FAULTS.crowded * crowded;
  }

  #listMissed(path: readonly PathStep[]): number[] {
    const { required } = this.#wish;
    const cells = new Set(required.length > 0 ? path.map(({ cell }) => cell) : []);
    return required.filter((cell) => !cells.has(cell));
  }

  #countBeside({ cell, from, to }: PathStep, cells: ReadonlySet<number>): number {
    let count = 0;
    for (const side of this.#sides)
      if (side !== from && side !== to && cells.has(this.#lattice.next(cell, side))) count++;
    return count;
  }

  #edgeCost(cell: number): number {
    return this.#lattice.isAtEdge(cell) ? STEP_COSTS.edge : 0;
  }
}
