import FlatQueue from "flatqueue";
import type { Lattice } from "../../topology/lattice.ts";

/** In place of a side: the path begins or ends in this cell. */
export const NO_SIDE = -1;

/** A path's way through one cell: in through one side, and out through another. */
export interface PathStep {
  readonly cell: number;
  readonly from: number;
  readonly to: number;
}

export interface StepSearch {
  readonly start: number;
  /** The side through which the path enters `start`. */
  readonly from: number;
  readonly goal: number;
  /** The side through which the path leaves `goal` if it enters through `from`. Undefined if it may not enter there. */
  leave(from: number): number | undefined;
  /** At least 1, and infinite where the path may not go. */
  cost(cell: number, from: number, to: number): number;
  /** The most states to look at. */
  readonly limit?: number;
}

/** A cheap path that visits no cell twice, by A* over cells and the sides that they are entered through. */
export function findSteps(lattice: Lattice, search: StepSearch): PathStep[] | undefined {
  const { start, goal, limit = Infinity } = search;
  const { sideCount } = lattice;
  const stateOf = (cell: number, from: number): number => cell * (sideCount + 1) + from + 1;
  const cheapest = new Map<number, number>();
  const open = new FlatQueue<Reached>();
  open.push({ cell: start, from: search.from, cost: 0 }, 0);
  for (let looked = 0; looked < limit; looked++) {
    const reached = open.pop();
    if (!reached) break;
    const { cell, from } = reached;
    if (reached.cost > (cheapest.get(stateOf(cell, from)) ?? Infinity)) continue;
    if (cell === goal) {
      const to = search.leave(from);
      const steps = to === undefined ? undefined : traceBack(lattice, reached, to);
      if (steps) return steps;
      continue;
    }
    for (let to = 0; to < sideCount; to++) {
      const next = lattice.next(cell, to);
      if (to === from || next < 0 || next === start) continue;
      const cost = reached.cost + search.cost(cell, from, to);
      const state = stateOf(next, lattice.opposite(to));
      if (cost >= (cheapest.get(state) ?? Infinity)) continue;
      cheapest.set(state, cost);
      const estimate = cost + lattice.distance(next, goal);
      open.push({ cell: next, from: lattice.opposite(to), cost, previous: reached }, estimate);
    }
  }
  return undefined;
}

interface Reached {
  readonly cell: number;
  readonly from: number;
  readonly cost: number;
  readonly previous?: Reached;
}

/** Undefined if the path crosses itself, which it may where that is the only way to turn. */
function traceBack(lattice: Lattice, last: Reached, lastSide: number): PathStep[] | undefined {
  const steps: PathStep[] = [];
  let to = lastSide;
  for (let at: Reached | undefined = last; at; at = at.previous) {
    steps.push({ cell: at.cell, from: at.from, to });
    to = lattice.opposite(at.from);
  }
  return new Set(steps.map(({ cell }) => cell)).size === steps.length ? steps.reverse() : undefined;
}
