import type { Vec3 } from "../topology/space.ts";
import { groupBy } from "../util/grouping.ts";
import { Footing } from "./heightfield.ts";
import {
  type Column,
  ceilingOf,
  cellOf,
  columnX,
  columnZ,
  footingOf,
  groundOf,
  heightOf,
  type Place,
  type SpanGraph,
} from "./span-graph.ts";

/** A way off a ledge or onto one, between two places on the navmesh. It leads one way. */
export interface Leap {
  readonly from: Vec3;
  readonly to: Vec3;
}

/** In metres. */
const LEVEL_TOLERANCE = 1e-3;
/** In clearances: the longest leap from navmesh to navmesh, which leaves room for a low wall between the two rims. */
const MAX_LEAP = 5;

const NOWHERE: readonly Place[] = [];

/**
 * Where a walker lands who falls or jumps from a place, in a graph whose limits let it stand at a ledge.
 * Within lenient limits, it also slides down what is too steep and strides over cracks.
 */
export function findLandings(graph: SpanGraph, from: Place, direction: number): readonly Place[] {
  const isAtEdge = from.tile.field.steps[4 * from.span + direction] === 0;
  const { climb, jump } = graph.limits;
  return isAtEdge || jump > climb ? searchLandings(graph, from, direction, isAtEdge) : NOWHERE;
}

function searchLandings(graph: SpanGraph, from: Place, direction: number, isAtEdge: boolean): Place[] {
  const { climb, jump, drop, headroom, clearance, isLenient } = graph.limits;
  const isSliding = footingOf(from) === Footing.Steep;
  const start = isSliding ? heightOf(from) : groundOf(from);

  const canLand = (to: Place, rise: number): boolean => {
    if (rise > climb && rise > jump) return false;
    const isSteep = isLenient && footingOf(to) === Footing.Steep;
    if (!isSteep && footingOf(to) !== Footing.Walkable) return false;
    if (isSliding) return rise < (isSteep ? -LEVEL_TOLERANCE : LEVEL_TOLERANCE);
    if (rise > climb) return true;
    if (rise < -climb) return isAtEdge && -rise <= drop;
    return isAtEdge && isLenient && (!isSteep || rise < LEVEL_TOLERANCE);
  };

  const landings: Place[] = [];
  const passed: Column[] = [];
  const reach = Math.ceil(clearance / graph.voxels.width) + 2;
  for (let count = 1; count <= reach; count++) {
    const beyond = graph.columnBeyond(from, direction, count);
    if (!beyond) break;
    const { tile, column } = beyond;
    for (let span = tile.field.starts[column]; span < tile.field.starts[column + 1]; span++) {
      const to = { tile, column, span };
      const rise = heightOf(to) - start;
      const head = Math.max(heightOf(from), heightOf(to)) + headroom;
      if (Math.min(ceilingOf(from), ceilingOf(to)) < head || !canLand(to, rise)) continue;
      const feet = rise > climb ? Math.max(heightOf(to), heightOf(from)) : heightOf(from);
      if (passed.every((between) => isOpen(between, feet + LEVEL_TOLERANCE, head))) landings.push(to);
    }
    passed.push(beyond);
  }
  return landings;
}

function isOpen({ tile: { field }, column }: Column, from: number, to: number): boolean {
  for (let span = field.starts[column]; span < field.starts[column + 1]; span++)
    if (field.top[span] > from && field.bottom[span] < to) return false;
  return true;
}

/** Nothing if the agent can neither drop nor jump further than it steps. */
export function leapFinderFor(graph: SpanGraph): LeapFinder | undefined {
  const { drop, jump, climb } = graph.limits;
  return Math.max(drop, jump) > climb ? new LeapFinder(graph) : undefined;
}

/** Finds the drops and jumps that the agent is allowed, and remembers them for the navmesh. */
class LeapFinder {
  readonly #graph: SpanGraph;
  /** The same level with the floor along ledges, which the walker crosses on its way. */
  readonly #withRims: SpanGraph;
  readonly #found: { from: Place; to: Place; direction: number }[] = [];

  /** `graph` has strict limits. */
  constructor(graph: SpanGraph) {
    this.#graph = graph;
    this.#withRims = graph.withRims();
  }

  /** Goes straight on from walkable floor, by steps and at least one leap, until the floor is walkable again. */
  readonly leaps = (start: Place, direction: number): readonly Place[] => {
    const rims = this.#withRims;
    let place: Place | undefined = rims.adopt(start);
    let hasLeapt = false;
    for (let moves = (MAX_LEAP * rims.limits.clearance) / rims.voxels.width; moves > 0; moves--) {
      const next: Place | undefined = rims.step(place, direction);
      const isStep: boolean = next !== undefined && footingOf(next) === Footing.Walkable;
      place = isStep ? next : findLandings(rims, place, direction)[0];
      if (!place) break;
      hasLeapt ||= !isStep;
      const to = this.#graph.adopt(place);
      if (footingOf(to) !== Footing.Walkable) continue;
      if (!hasLeapt) break;
      this.#found.push({ from: start, to, direction });
      return [to];
    }
    return NOWHERE;
  };

  /** The middle leap of each unbroken row of them between two cells, by the index of the tile that it starts in. */
  byTile(): Map<number, Leap[]> {
    const { climb } = this.#graph.limits;
    const rows = groupBy(
      this.#found,
      ({ from, to, direction }) => `${cellOf(from)} ${cellOf(to)} ${direction}`,
    );
    const chosen = [...rows.values()].flatMap((leaps) => {
      const [along, across] = leaps[0].direction & 1 ? [columnZ, columnX] : [columnX, columnZ];
      const runs: (typeof leaps)[] = [];
      for (const leap of leaps.sort(
        (a, b) => across(a.from) - across(b.from) || along(a.from) - along(b.from),
      )) {
        const continues = (run: typeof leaps): boolean =>
          (["from", "to"] as const).every((end) => {
            const [last, next] = [run[run.length - 1][end], leap[end]];
            const distance = Math.max(across(next) - across(last), Math.abs(along(next) - along(last)));
            return distance <= 1 && Math.abs(heightOf(next) - heightOf(last)) <= climb;
          });
        const run = runs.find(continues);
        if (run) run.push(leap);
        else runs.push([leap]);
      }
      return runs.map((run) => run[run.length >> 1]);
    });
    return new Map(
      [...groupBy(chosen, ({ from }) => from.tile.index)].map(([tile, leaps]) => [
        tile,
        leaps.map(({ from, to }) => ({ from: this.#graph.pointOf(from), to: this.#graph.pointOf(to) })),
      ]),
    );
  }
}
