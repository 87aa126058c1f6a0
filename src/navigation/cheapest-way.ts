import FlatQueue from "flatqueue";
import { ceilingOver, Footing, GAP_UNITS } from "./heightfield.ts";
import { findLandings } from "./leaps.ts";
import type { ClosedCells } from "./reach.ts";
import {
  ceilingOf,
  cellOf,
  columnX,
  columnZ,
  footingOf,
  heightOf,
  type Place,
  type SpanGraph,
  type SpanTile,
} from "./span-graph.ts";
import { STEP_X, STEP_Z } from "./voxels.ts";

/** Is told of each place that a move leads to, and what the move costs. */
type OfferMove = (to: Place, cost: number) => void;

/** Offers the moves from a place in one direction. */
type FindMoves = (from: Place, direction: number, offer: OfferMove) => void;

/** What a move costs, in steps over open floor. The way that is cheapest to clear is most likely the intended one. */
const COST = { narrow: 100, unfit: 300, leap: 1000, perMetreTooHigh: 4000, wall: 15_000, perColumn: 100 };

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
  const move: FindMoves = (from, direction, offer) => {
    const next = graph.step(from, direction);
    if (next) offer(next, costOfStanding(graph, next));
    else offerForcedMoves(graph, from, direction, offer);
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
  const move: FindMoves = (from, direction, offer) => {
    const next = lenient.step(from, direction);
    if (next && footingOf(next) === Footing.Walkable) offer(next, costOfStanding(strict, strict.adopt(next)));
    else for (const landing of findLandings(lenient, from, direction)) offer(landing, COST.leap);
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
function offerForcedMoves(graph: SpanGraph, from: Place, direction: number, offer: OfferMove): void {
  const { climb } = graph.limits;
  const feet = heightOf(from);
  const x = columnX(from);
  const z = columnZ(from);
  for (let count = 1; count <= 2 * graph.voxels.perCell; count++) {
    const next = graph.columnAt(x + count * STEP_X[direction], z + count * STEP_Z[direction]);
    if (!next) return;
    const { tile, column } = next;
    const { starts, top } = tile.field;
    for (let span = starts[column]; span < starts[column + 1]; span++) {
      const ceiling = ceilingOver(tile.field, column, span);
      // The underside of a thin floor lies within a step too.
      if (ceiling <= feet + climb) continue;
      const rise = Math.abs(top[span] - feet);
      const isOpen = count === 1 && Math.min(ceilingOf(from), ceiling) > Math.max(feet, top[span]);
      if (isOpen)
        offer({ tile, column, span }, COST.unfit + Math.max(0, rise - climb) * COST.perMetreTooHigh);
      else if (rise <= climb) offer({ tile, column, span }, COST.wall + count * COST.perColumn);
      if (rise <= climb) return;
    }
  }
}

interface Visit {
  readonly place: Place;
  readonly previous: Visit | undefined;
}

function search(
  starts: readonly Place[],
  isGoal: (place: Place) => boolean,
  move: FindMoves,
  closed: ClosedCells,
): Place[] | undefined {
  const costsByTile: (Float64Array | undefined)[] = [];
  const costsIn = ({ index, cells }: SpanTile): Float64Array => {
    costsByTile[index] ??= new Float64Array(cells.length).fill(Infinity);
    return costsByTile[index];
  };
  const queue = new FlatQueue<Visit>();
  for (const place of starts) {
    costsIn(place.tile)[place.span] = 0;
    queue.push({ place, previous: undefined }, 0);
  }

  for (;;) {
    const cost = queue.peekValue();
    const visit = queue.pop();
    if (!visit) return undefined;
    const { place } = visit;
    if (cost !== costsIn(place.tile)[place.span]) continue;
    if (isGoal(place)) return traceBack(visit);
    const offer: OfferMove = (to, price) => {
      const costs = costsIn(to.tile);
      if (cost + price >= costs[to.span] || (cellOf(to) !== cellOf(place) && closed.has(cellOf(to)))) return;
      costs[to.span] = cost + price;
      queue.push({ place: to, previous: visit }, cost + price);
    };
    for (let direction = 0; direction < 4; direction++) move(place, direction, offer);
  }
}

function traceBack(last: Visit): Place[] {
  const way: Place[] = [];
  for (let at: Visit | undefined = last; at; at = at.previous) way.push(at.place);
  return way.reverse();
}
