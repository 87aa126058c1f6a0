import { cellCoordinates, centreOfCell } from "../level/cells.ts";
import { cellUnder } from "../navigation/cell-areas.ts";
import { findBlockedWay, findPossibleWay } from "../navigation/cheapest-way.ts";
import { Footing } from "../navigation/heightfield.ts";
import { findLandings, leapFinderFor } from "../navigation/leaps.ts";
import { findObstacle, type Obstacle } from "../navigation/obstacles.ts";
import { findPassages, type RoomPassage } from "../navigation/passages.ts";
import { distanceBetween } from "../navigation/polygon.ts";
import { isInsideSolid } from "../navigation/rays.ts";
import { type ClosedCells, Reach } from "../navigation/reach.ts";
import {
  cellOf,
  footingOf,
  heightOf,
  type Place,
  placesOver,
  type SpanGraph,
} from "../navigation/span-graph.ts";
import { STEP_X, STEP_Z } from "../navigation/voxels.ts";
import type { NavmeshPoint } from "../navigation/walks.ts";
import { formatCell, type Vec3 } from "../topology/space.ts";

export const NOTHING_CLOSED: ReadonlySet<number> = new Set();

/** An end of a walk: a cell, and the point of the navmesh in it, if it has one. */
export interface End {
  readonly cell: number;
  readonly spot?: NavmeshPoint;
}

/** A way that a player might take, though no route may. */
interface DoubtfulWay {
  readonly points: readonly Vec3[];
  /** The cells that it passes, in order. */
  readonly cells: readonly number[];
  /** The first tight spot or ledge on it. */
  readonly obstacle?: Obstacle;
}

/** In voxels: how far from its polygon's edge a point's own floor may lie, and the spacing of a drawn way. */
const SEARCH_RADIUS = 2;
const POINT_SPACING = 4;
const MAX_KEPT_REACHES = 8;

/**
 * The questions that the navmesh cannot answer, since it holds only what is walkable for certain: where a player
 * might also get to, and what stands in the way. Cells are grid indices.
 */
export class SpanQuery {
  readonly #standingSpot: (cell: number) => NavmeshPoint | undefined;
  readonly #strict: SpanGraph;
  readonly #lenient: SpanGraph;
  readonly #reaches = new Map<string, Reach>();

  /** `graph` is the one that the navmesh was made from. */
  constructor(graph: SpanGraph, standingSpot: (cell: number) => NavmeshPoint | undefined) {
    this.#standingSpot = standingSpot;
    this.#strict = graph;
    this.#lenient = graph.lenient();
  }

  /** All that a player might get to from the starts: also through tight spots, and by falling. */
  possibleReach(starts: readonly number[], closed = NOTHING_CLOSED): Reach {
    const key = `${starts} ${[...closed]}`;
    const known = this.#reaches.get(key);
    if (known) return known;
    const reach = this.#lenientReach(starts, closed);
    if (this.#reaches.size < MAX_KEPT_REACHES) this.#reaches.set(key, reach);
    return reach;
  }

  /** Whether a player might get from one cell to another. The search is not kept. */
  mightWalk(from: number, to: number, closed: ClosedCells): boolean {
    return this.isReached(this.#lenientReach([from], closed), to);
  }

  /** The ways between rooms that are not `isAllowed`. Each room is given as a cell of its floor, if it has one. */
  passagesBetween(
    rooms: readonly (number | undefined)[],
    roomOfCell: Int32Array,
    isAllowed: (from: number, to: number) => boolean,
  ): Iterable<RoomPassage> {
    const starts = rooms.map((cell) =>
      this.#placesFor(this.#lenient, cell === undefined ? [] : [cell]).at(0),
    );
    return findPassages(this.#lenient, starts, roomOfCell, isAllowed);
  }

  /** Whether the place where one stands in a cell is in a `possibleReach`. */
  isReached(reach: Reach, cell: number): boolean {
    return this.#placesFor(this.#lenient, [cell]).some((place) => reach.has(place));
  }

  /** The places of a `possibleReach` that lie in a cell. */
  placesIn(reach: Reach, cell: number): Place[] {
    return this.#lenient.placesIn(cell, Footing.Steep, (tile, span) => reach.hasSpan(tile, span));
  }

  /** The cells of the lowest storey that lie under the four sides of an agent who stands at a place. */
  cellsUnderBody(place: Place): number[] {
    const { level } = this.#strict;
    const [x, , z] = this.pointOf(place);
    const { radius } = level.kit.agent;
    return STEP_X.map((step, at) => cellUnder(level, x + step * radius, z + STEP_Z[at] * radius));
  }

  /** A way to a cell's standing spot, or to any place that passes a test, within the starts' `possibleReach`. */
  doubtfulWay(
    starts: readonly number[],
    goal: number | ((place: Place) => boolean),
    closed: ClosedCells,
  ): DoubtfulWay {
    const [end] = typeof goal === "number" ? this.#placesFor(this.#lenient, [goal]) : [];
    const isGoal = (place: Place): boolean =>
      typeof goal === "number" ? place.tile === end?.tile && place.span === end.span : goal(place);
    const from = this.#placesFor(this.#lenient, starts);
    const way = findPossibleWay(this.#lenient, this.#strict, from, isGoal, closed) ?? [];
    const certain = this.#certainReach(this.#placesFor(this.#strict, starts), closed);
    const last = way.findLastIndex((place) => certain.has(place));
    const isDrawn = (at: number): boolean => at % POINT_SPACING === 0 || at === way.length - 1;
    const obstacle = findObstacle(this.#strict, way.slice(Math.max(0, last)));
    return {
      points: way.flatMap((place, at) => (isDrawn(at) ? [this.#strict.pointOf(place)] : [])),
      cells: [...new Set(way.map(cellOf))],
      obstacle: obstacle && { ...obstacle, message: `${obstacle.message}, but a player might get past` },
    };
  }

  /** Why there is no walk from a start to a goal. */
  obstacleBetween(start: End, goal: End, closed: ClosedCells = NOTHING_CLOSED): Obstacle {
    const graph = this.#strict;
    const bare = [start, goal].find(({ spot }) => !spot);
    const [from, to] = [start, goal].map((end) => this.#placeAt(graph, end));
    const certain = this.#certainReach(from ? [from] : [], closed);
    const way = to && start.spot && findBlockedWay(graph, (place) => certain.has(place), to, closed);
    const cell = cellCoordinates((bare ?? goal).cell, graph.level.size);
    return (
      (way && findObstacle(graph, way)) ?? {
        kind: "no-floor",
        message: `${bare ? "the agent has no room to stand in" : "no floor leads to"} cell ${formatCell(cell)}`,
        cell,
        position: centreOfCell(graph.level, cell),
      }
    );
  }

  /**
   * The walkable floor beside something that nearly fills its cell, such as a monument: the nearest that the rim of
   * floor round it leads to. `below` is the height under which that rim must lie.
   */
  floorAround(cell: number, below: number): Place | undefined {
    const graph = this.#strict;
    const rim = this.#lowestIn(graph, cell).filter((place) => heightOf(place) < below);
    let nearest = rim;
    for (let steps = 0; steps < graph.voxels.border && nearest.length > 0; steps++) {
      const next = nearest.flatMap((place) =>
        [0, 1, 2, 3].flatMap((direction) => graph.step(place, direction) ?? []),
      );
      const outside = next.filter((place) => cellOf(place) !== cell);
      const walkable = outside.find((place) => footingOf(place) === Footing.Walkable);
      if (walkable) return walkable;
      nearest = [...new Map(outside.map((place) => [`${place.tile.index} ${place.span}`, place])).values()];
    }
    return undefined;
  }

  pointOf(place: Place): Vec3 {
    return this.#strict.pointOf(place);
  }

  #lenientReach(starts: readonly number[], closed: ClosedCells): Reach {
    const graph = this.#lenient;
    const reach = new Reach(graph, (from, direction) => findLandings(graph, from, direction), closed);
    for (const place of this.#placesFor(graph, starts)) reach.add(place);
    return reach;
  }

  #certainReach(starts: readonly Place[], closed: ClosedCells): Reach {
    const reach = new Reach(this.#strict, leapFinderFor(this.#strict)?.leaps, closed);
    for (const place of starts) reach.add(place);
    return reach;
  }

  #placesFor(graph: SpanGraph, cells: readonly number[]): Place[] {
    return cells.flatMap((cell) => this.#placeAt(graph, { cell, spot: this.#standingSpot(cell) }) ?? []);
  }

  /** A cell without a spot has only floor that is too narrow, if any. */
  #placeAt(graph: SpanGraph, { cell, spot }: End): Place | undefined {
    const point = spot?.point ?? centreOfCell(graph.level, cellCoordinates(cell, graph.level.size));
    const places = spot ? placesAround(graph, point) : this.#lowestIn(graph, cell);
    const distanceTo = (place: Place): number => distanceBetween(graph.pointOf(place), point);
    return places.sort((a, b) => footingOf(b) - footingOf(a) || distanceTo(a) - distanceTo(b))[0];
  }

  /** A cell's lowest floor, however narrow, that is not inside a solid. */
  #lowestIn(graph: SpanGraph, cell: number): Place[] {
    const places = graph.placesIn(cell, Footing.Narrow).filter((place) => {
      const [x, y, z] = graph.pointOf(place);
      const solids = graph.solidsIn(place.tile).map(({ solid }) => solid);
      return !isInsideSolid(solids, [x, y + graph.limits.climb, z]);
    });
    const lowest = places.reduce((low, place) => Math.min(low, heightOf(place)), Infinity);
    return places.filter((place) => heightOf(place) <= lowest + graph.limits.climb);
  }
}

function placesAround(graph: SpanGraph, [x, y, z]: Vec3): Place[] {
  const places: Place[] = [];
  const [column, row] = [x, z].map((at) => Math.floor(at / graph.voxels.width));
  for (let down = -SEARCH_RADIUS; down <= SEARCH_RADIUS; down++) {
    for (let across = -SEARCH_RADIUS; across <= SEARCH_RADIUS; across++) {
      const found = graph.columnAt(column + across, row + down);
      if (found) places.push(...placesOver(found));
    }
  }
  // A polygon cuts straight across the foot of stairs, so its height is only roughly the floor's.
  const { climb, headroom } = graph.limits;
  const near = places.filter(
    (place) => Math.abs(heightOf(place) - y) <= climb && footingOf(place) === Footing.Walkable,
  );
  return near.length > 0 ? near : places.filter((place) => Math.abs(heightOf(place) - y) < headroom);
}
