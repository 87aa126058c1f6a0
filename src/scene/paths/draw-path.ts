import type { Random } from "../../solver/random.ts";
import type { Lattice } from "../../topology/lattice.ts";
import { findSteps, NO_SIDE, type PathStep } from "./find-steps.ts";
import { PathDraft, type PathFlaws, type Stretch } from "./path-draft.ts";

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
/** The most states that the search for a detour looks at, unless it leads to a missed cell. */
const DETOUR_STATES = { usual: 600, farShort: 200 };
/** A path that lacks more cells than this is far short. It is lengthened where that is easiest. */
const FAR_SHORT = 200;
/** How many more steps are drawn, to replace the stretch round the one nearest to a missed cell or with the most room. */
const STRETCH_DRAWS = 12;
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
    const isTaken = (other: number): boolean => other === cell;
    const rest = this.#join(first, last, far, isTaken) ?? this.#join(first, last, undefined, isTaken);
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
      ends &&
      this.#join({ cell: ends.a, from: NO_SIDE }, { cell: ends.b, to: NO_SIDE }, undefined, () => false)
    );
  }

  improve(first: PathStep[]): PathStep[] | undefined {
    const { target, isLoop, required } = this.#wish;
    const path = new PathDraft(this.#lattice, first, isLoop, required);
    /** The path as it was before it last ceased to be valid. */
    let lastValid: PathStep[] | undefined;
    for (let idle = 0; idle < PATIENCE.stuck; idle++) {
      const { flaws } = path;
      const hasResult = lastValid !== undefined || this.#isValid(flaws);
      if (!hasResult && idle === PATIENCE.crowded) this.#avoidsCrowding = false;
      const faults = this.#weigh(flaws);
      if (hasResult && ((faults <= Math.abs(flaws.length - target) && faults <= 1) || idle >= POLISHING))
        break;

      const { stretch, detour } = this.#layDetour(path);
      const after = detour ? this.#weigh(path.flaws) : Infinity;
      if (!detour || after > faults) {
        path.lift(detour ?? []);
        path.lay(stretch.steps);
        continue;
      }
      if (after < faults) idle = 0;
      if (this.#isValid(flaws) && !this.#isValid(path.flaws)) lastValid = path.listSteps();
      path.replace(stretch, detour);
    }
    return this.#isValid(path.flaws) ? path.listSteps() : lastValid;
  }

  /** Lifts one stretch of the path, and lays a detour for it if there is one. */
  #layDetour(path: PathDraft): { stretch: Stretch; detour?: PathStep[] } {
    const [lattice, random] = [this.#lattice, this.#random];
    const { isLoop, target } = this.#wish;
    const { length } = path.flaws;
    const missed = random.pick(path.listMissed());
    const isFarShort = target - length > FAR_SHORT;
    // The inside of a long path fills up, and to search for detours there takes most of the time and adds nothing.
    const rate = (at: number): number => {
      const { cell } = path.stepAt(at);
      if (missed !== undefined) return -lattice.distance(cell, missed);
      return this.#sides.reduce((room, side) => room + this.#walk(path, cell, side, MAX_DETOUR).steps, 0);
    };
    let middle = random.below(length);
    for (let draw = 0; draw < STRETCH_DRAWS && (missed !== undefined || isFarShort); draw++) {
      const other = random.below(length);
      if (rate(other) > rate(middle)) middle = other;
    }
    const count = Math.min(length - Number(isLoop), random.between(2, MAX_REPLACED));
    const wanted = middle - random.below(count);
    const start = isLoop ? (wanted + length) % length : Math.max(0, Math.min(length - count, wanted));
    const steps = Array.from({ length: count }, (_, at) => path.stepAt(start + at));
    path.lift(steps);

    const reach = Math.max(2, Math.min(MAX_DETOUR, (target - length) >> 1));
    const side = random.below(lattice.sideCount);
    const via = missed ?? this.#walk(path, path.stepAt(middle).cell, side, random.between(0, reach)).cell;
    const isShortcut = missed === undefined && via === path.stepAt(middle).cell;
    const limit = missed === undefined ? DETOUR_STATES[isFarShort ? "farShort" : "usual"] : undefined;
    const isTaken = (cell: number): boolean => path.passes(cell);
    const detour = this.#join(steps[0], steps[count - 1], isShortcut ? undefined : via, isTaken, limit);
    path.lay(detour ?? []);
    return { stretch: { start, steps }, detour };
  }

  /** Goes straight on from a cell for up to `most` steps, until the path or the level's edge is in the way. */
  #walk(path: PathDraft, start: number, side: number, most: number): { cell: number; steps: number } {
    let [cell, steps] = [start, 0];
    for (; steps < most; steps++) {
      const next = this.#lattice.next(cell, side);
      if (next < 0 || path.passes(next)) break;
      cell = next;
    }
    return { cell, steps };
  }

  #join(
    first: Omit<PathStep, "to">,
    last: Omit<PathStep, "from">,
    via: number | undefined,
    isTaken: (cell: number) => boolean,
    limit?: number,
  ): PathStep[] | undefined {
    const lattice = this.#lattice;
    const { allows } = this.#wish;
    const led = new Set<number>();
    const isBlocked = (cell: number): boolean => isTaken(cell) || led.has(cell);
    const cost = (cell: number, from: number, to: number): number => {
      if (isBlocked(cell) || cell === last.cell || !allows(cell, from, to)) return Infinity;
      // A little noise chooses among the many equally short ways.
      const turn = (from === NO_SIDE ? 0 : lattice.turnBetween(from, to)) + this.#random.next() / 4;
      if (!this.#avoidsCrowding) return 1 + turn;
      const beside = this.#countBeside({ cell, from, to }, isBlocked);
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
      for (const { cell } of lead) led.add(cell);
    }
    const leave = (side: number): number | undefined =>
      side !== last.to && allows(last.cell, side, last.to) ? last.to : undefined;
    const rest = findSteps(lattice, { start, from, goal: last.cell, leave, cost, limit });
    return rest && [...lead, ...rest];
  }

  #isValid({ length, missed }: PathFlaws): boolean {
    return length >= this.#wish.min && length <= this.#wish.max && missed === 0;
  }

  #weigh({ length, missed, crowded }: PathFlaws): number {
    const crowding = this.#avoidsCrowding ? FAULTS.crowded * crowded : 0;
    return Math.abs(length - this.#wish.target) + FAULTS.missed * missed + crowding;
  }

  #countBeside({ cell, from, to }: PathStep, isOnPath: (cell: number) => boolean): number {
    let count = 0;
    for (const side of this.#sides)
      if (side !== from && side !== to && isOnPath(this.#lattice.next(cell, side))) count++;
    return count;
  }

  #edgeCost(cell: number): number {
    return this.#lattice.isAtEdge(cell) ? STEP_COSTS.edge : 0;
  }
}
