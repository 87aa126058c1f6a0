import TinyQueue from "tinyqueue";
import { Footing, GAP_UNITS } from "./heightfield.ts";
import { findLandings } from "./leaps.ts";
import type { ClosedCells } from "./reach.ts";
import {
  ceilingOf,
  cellOf,
  footingOf,
  heightOf,
  type Place,
  placesOver,
  type SpanGraph,
} from "./span-graph.ts";

type Move = readonly [to: Place, cost: number];

/** What a move costs, in steps over open floor. The way that is cheapest to clear is most likely the intended one. */
const COST = { narrow: 100, unfit: 300, leap: 1000, perMetreTooHigh: 4000, wall: 15_000, perColumn: 100 };
/** More than a tile can have. */
const SPANS_PER_TILE = 2 ** 26;

/**
 * The way that is least in need of clearing, from a place that `isStart` to `goal`, through walls if need be.
 * It is searched from the goal, whose side is usually the smaller.
 */
export function findBlockedWay(
  graph: SpanGraph,
  isStart: (place: Place) => boolean,
  goal: Place,
  closed: ClosedCells,
): Place[] | undefined {
  const move = (from: Place, direction: number): Move[] => {
    const next = graph.step(from, direction);
    return next ? [[next, costOfStanding(graph, next)]] : forcedMoves(graph, from, direction);
  };
  return search([goal], isStart, move, closed)?.reverse();
}

/** A way within lenient limits, which keeps to what is walkable within strict ones as far as it can. */
export function findPossibleWay(
  lenient: SpanGraph,
  strict: SpanGraph,
  starts: readonly Place[],
  isGoal: (place: Place) => boolean,
  closed: ClosedCells,
): Place[] | undefined {
  const move = (from: Place, direction: number): Move[] => {
    const next = lenient.step(from, direction);
    if (!next || footingOf(next) !== Footing.Walkable)
      return findLandings(lenient, from, direction).map((landing) => [landing, COST.leap]);
    return [[next, costOfStanding(strict, strict.adopt(next))]];
  };
  return search(starts, isGoal, move, closed)?.map((place) => strict.adopt(place));
}

function costOfStanding({ limits, voxels }: SpanGraph, place: Place): number {
  if (footingOf(place) === Footing.Walkable) return 1;
  if (footingOf(place) !== Footing.Narrow) return COST.unfit;
  // Along the middle of a gap is cheapest, where its width is known.
  return COST.narrow * (2 - ((place.tile.field.gap[place.span] / GAP_UNITS) * voxels.width) / limits.gap);
}

/** Up or down to whatever is open in the next column, and straight on through walls and over holes. */
function forcedMoves(graph: SpanGraph, from: Place, direction: number): Move[] {
  const moves: Move[] = [];
  for (let count = 1; count <= 2 * graph.voxels.perCell; count++) {
    const column = graph.columnBeyond(from, direction, count);
    if (!column) break;
    for (const to of placesOver(column)) {
      // The underside of a thin floor lies within a step too.
      if (ceilingOf(to) <= heightOf(from) + graph.limits.climb) continue;
      const rise = Math.abs(heightOf(to) - heightOf(from));
      const isOpen = Math.min(ceilingOf(from), ceilingOf(to)) > Math.max(heightOf(from), heightOf(to));
      const isLevel = rise <= graph.limits.climb;
      if (count === 1 && isOpen) {
        const tooHigh = Math.max(0, rise - graph.limits.climb);
        moves.push([to, COST.unfit + tooHigh * COST.perMetreTooHigh]);
        if (isLevel) return moves;
      } else if (isLevel) return [...moves, [to, COST.wall + count * COST.perColumn]];
    }
  }
  return moves;
}

interface Visit {
  readonly place: Place;
  readonly cost: number;
  readonly previous?: Visit;
}

function search(
  starts: readonly Place[],
  isGoal: (place: Place) => boolean,
  move: (from: Place, direction: number) => Move[],
  closed: ClosedCells,
): Place[] | undefined {
  const keyOf = ({ tile, span }: Place): number => tile.index * SPANS_PER_TILE + span;
  const costs = new Map(starts.map((place) => [keyOf(place), 0]));
  const queue = new TinyQueue<Visit>(
    starts.map((place) => ({ place, cost: 0 })),
    (a, b) => a.cost - b.cost,
  );
  for (let visit = queue.pop(); visit; visit = queue.pop()) {
    if (visit.cost !== costs.get(keyOf(visit.place))) continue;
    if (isGoal(visit.place)) {
      const way: Place[] = [];
      for (let at: Visit | undefined = visit; at; at = at.previous) way.push(at.place);
      return way.reverse();
    }
    for (let direction = 0; direction < 4; direction++) {
      for (const [place, price] of move(visit.place, direction)) {
        const cost = visit.cost + price;
        if (cost >= (costs.get(keyOf(place)) ?? Infinity)) continue;
        if (cellOf(place) !== cellOf(visit.place) && closed.has(cellOf(place))) continue;
        costs.set(keyOf(place), cost);
        queue.push({ place, cost, previous: visit });
      }
    }
  }
  return undefined;
}
