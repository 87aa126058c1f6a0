import { namesMarker } from "../../level/markers.ts";
import type { MarkerSpec } from "../../level/room-graph.ts";
import { bothWays, weighCutOffs } from "../../navigation/cut-nodes.ts";
import { flood, type Polygon } from "../../navigation/polygon.ts";
import { separateRoutes } from "../../navigation/separate-routes.ts";
import { type NavmeshPoint, walksFrom } from "../../navigation/walks.ts";
import {
  handleRequirement,
  type Requirement,
  type RequirementHandlers,
} from "../../scene/requirements/resolve.ts";
import { FACE_STEPS, type Vec3 } from "../../topology/space.ts";
import { least, most, pairsOf } from "../../util/lists.ts";
import { atOppositeEnds, compareWalks, shareApart } from "../../verify/measures.ts";
import { type FloorPlan, type PlanCell, toLevelCell } from "./floor-plan.ts";
import { blockSight } from "./sight-lines.ts";

/** The share of an allowed range to avoid at each end, since props and doorways lengthen real walks. */
const RANGE_MARGIN = 0.12;
/** The share of an allowed spread that a plan leaves unused. */
const SPREAD_MARGIN = 0.25;
/** How much longer than its estimate a real walk may be. */
const WALK_MARGIN = 1.04;
/** Half the width of a portal between two cells, in cells: at least, and at a gate or a doorway. */
const MIN_PORTAL_HALF_WIDTH = 0.1;
const DOOR_HALF_WIDTH = 0.15;

/** The first requirement that the plan would miss. This is far quicker than building the level and its navmesh. */
export function findMissedRequirement(
  plan: FloorPlan,
  requirements: readonly Requirement[],
): Requirement | undefined {
  const query = new PlanQuery(plan);
  return requirements.find((requirement) => !handleRequirement(ESTIMATES, requirement, query));
}

/** What cannot be told from cells is true here, and left to the navmesh. */
const ESTIMATES: RequirementHandlers<PlanQuery, boolean> = {
  spawns: ({ tag, ends }, query) =>
    pairsOf(query.cellsOf(tag)).every(([a, b]) => atOppositeEnds(a, b, query.plan.size, ends)),
  objectives: ({ tag, apart }, query) =>
    pairsOf(query.cellsOf(tag)).every(([a, b]) => shareApart(a, b, query.plan.size, query.cellSize) >= apart),
  routes: ({ from, to, min, max }, query) =>
    query.pairs(from, to).every(([start, goal]) => isWithin(query.routes(start, goal), min, max)),
  sites: ({ from, to, routes, each }, query) =>
    query.pairs(from, to).every(([start, goal]) => {
      const { name = "", team = "" } = goal.marker;
      return query.routes(start, goal) === ((each?.[name] ?? each?.[team])?.routes ?? routes);
    }),
  timing({ from, to, min, max, spread }, query) {
    if (query.markers(from).length !== 2) return true;
    const walks = compareWalks(query.walks(from, to));
    const margin = (max - min) * RANGE_MARGIN;
    const isNamedRight = query.markers(from)[1 - walks.attackers].marker.team !== "attackers";
    const isFair = walks.shares.every((share) => isWithin(share, min + margin, max - margin));
    return isNamedRight && isFair && walks.spread <= spread * (1 - SPREAD_MARGIN);
  },
  sight({ from, to }, query) {
    const starts = query.markers(from);
    // Unless a team is named for it, either may have more to walk in the real level.
    const attackers = starts.filter(({ marker }) => marker.team === "attackers");
    const views = query
      .pairs(from, to)
      .filter(([start]) => attackers.length === 0 || attackers.includes(start));
    return [...pairsOf(starts), ...views].every(([a, b]) => blockSight(query.plan, a.cell, b.cell));
  },
  hidden: ({ tag }, query) =>
    pairsOf(query.markers(tag)).every(([a, b]) => blockSight(query.plan, a.cell, b.cell)),
  reachable: ({ from }, query) =>
    query.plan.isCarved === false || query.reached(from).size === query.cells.length,
  storeys: ({ from, min }, query) =>
    new Set([...query.reached(from)].map((node) => query.plan.space.y(query.cells[node]))).size >= min,
  walk: ({ from, to, min, max }, query) =>
    query
      .walks(from, to)
      .flat()
      .every((length) => isWithin(length, min, max / WALK_MARGIN)),
  "equal-walks"({ from, to, spread }, query) {
    const goals = query.markers(to);
    const nearest = query.markers(from).map((start) => {
      const others = goals.filter(
        ({ marker }) => marker.team === undefined || marker.team !== start.marker.team,
      );
      return least(others.map((goal) => query.walk(start, goal)));
    });
    return most(nearest) <= least(nearest) * (1 + spread * (1 - SPREAD_MARGIN));
  },
  lanes: ({ from, to, count }, query) =>
    query
      .pairs(from, to)
      .every(([start, goal]) => isSameTeam(start, goal) || query.routes(start, goal) >= Math.min(count, 3)),
  "no-dead-ends": ({ depth }, query) => !query.plan.isCarved || query.largestDeadEnd() <= depth,
  order: ({ from, key, to }, query) =>
    [key, to].every((tag) => query.walks(from, tag).flat().every(Number.isFinite)),
  locks: ({ from, to }, query) => query.walks(from, to).flat().every(Number.isFinite),
  chokes: () => true,
  width: () => true,
  "choke-length": () => true,
  enclosed: () => true,
};

function isWithin(value: number, min: number, max: number): boolean {
  return value >= min && value <= max;
}

function isSameTeam(a: PlanMarker, b: PlanMarker): boolean {
  return a.marker.team !== undefined && a.marker.team === b.marker.team;
}

interface PlanMarker {
  readonly marker: MarkerSpec;
  readonly cell: number;
  readonly node: number;
}

/** A floor plan as a navmesh of one square for each cell that is walked on. Those squares are its nodes. */
class PlanQuery {
  readonly plan: FloorPlan;
  readonly cellSize: Vec3;
  /** Each node's cell. */
  readonly cells: readonly number[];
  readonly #neighbours: readonly number[][];
  readonly #markers: readonly PlanMarker[];
  readonly #searches = new Map<number, ReturnType<typeof walksFrom>>();
  #polygons?: Polygon[];

  constructor(plan: FloorPlan) {
    this.plan = plan;
    this.cellSize = plan.space.facts.compiled.kit.cellSize;
    this.cells = [...plan.cells].flatMap(([cell, { use, joined, isGiven }]) =>
      use === "well" || (isGiven && joined.length === 0) ? [] : cell,
    );
    const nodes = new Map(this.cells.map((cell, node) => [cell, node]));
    this.#neighbours = this.cells.map((cell) =>
      this.#at(cell).joined.flatMap((next) => nodes.get(next) ?? []),
    );
    this.#markers = this.cells.flatMap((cell, node) =>
      this.#at(cell).markers.map((marker) => ({ marker, cell, node })),
    );
    plan.space.work += 4 * this.cells.length;
  }

  markers(word: string): PlanMarker[] {
    return this.#markers.filter(({ marker }) => namesMarker(word, marker));
  }

  cellsOf(word: string): Vec3[] {
    return this.markers(word).map(({ cell }) => toLevelCell(this.plan, cell));
  }

  pairs(from: string, to: string): [PlanMarker, PlanMarker][] {
    return this.markers(from).flatMap((start) =>
      this.markers(to).flatMap((goal): [PlanMarker, PlanMarker][] =>
        goal.node === start.node ? [] : [[start, goal]],
      ),
    );
  }

  routes(start: PlanMarker, goal: PlanMarker): number {
    this.plan.space.work += 2 * this.cells.length;
    return separateRoutes(this.#neighbours, start.node, goal.node).length;
  }

  reached(from: string): Set<number> {
    return flood(
      this.#navmesh(),
      this.markers(from)
        .slice(0, 1)
        .map(({ node }) => node),
    );
  }

  /** In metres, as `[start][goal]`. */
  walks(from: string, to: string): number[][] {
    return this.markers(from).map((start) =>
      this.markers(to)
        .filter(({ node }) => node !== start.node)
        .map((goal) => this.walk(start, goal)),
    );
  }

  walk(start: PlanMarker, goal: PlanMarker): number {
    const spot = ({ node, cell }: PlanMarker): NavmeshPoint => ({
      polygon: node,
      point: this.#pointIn(cell, 0, 0),
    });
    if (!this.#searches.has(start.node)) {
      this.#searches.set(start.node, walksFrom(this.#navmesh(), spot(start)));
      this.plan.space.work += 60 * this.cells.length;
    }
    return this.#searches.get(start.node)?.(spot(goal))?.length ?? Infinity;
  }

  largestDeadEnd(): number {
    return most(weighCutOffs(bothWays(this.#neighbours)));
  }

  #navmesh(): Polygon[] {
    const { space } = this.plan;
    const usualHalfWidth = Math.max(
      MIN_PORTAL_HALF_WIDTH,
      0.5 - space.facts.compiled.kit.agent.radius / this.cellSize[0],
    );
    this.#polygons ??= this.cells.map((cell, node) => ({
      vertices: [],
      links: this.#neighbours[node].map((to) => {
        const face = space.faceTo(cell, this.cells[to]);
        const [x, , z] = FACE_STEPS[face] ?? [0, 0, 0];
        const isDoor = space.hasThinWalls && (this.#at(cell).doorSides & (1 << face)) !== 0;
        const isNarrow = isDoor || [cell, this.cells[to]].some((end) => this.#at(end).use === "gate");
        const halfWidth = isNarrow ? DOOR_HALF_WIDTH : usualHalfWidth;
        const higher = space.y(this.cells[to]) - space.y(cell);
        const end = (side: number): Vec3 =>
          this.#pointIn(cell, x / 2 + side * z, z / 2 - side * x, Math.max(0, higher));
        return { to, left: end(halfWidth), right: end(-halfWidth) };
      }),
    }));
    return this.#polygons;
  }

  #at(cell: number): PlanCell {
    return this.plan.cells.get(cell) as PlanCell;
  }

  #pointIn(cell: number, dx: number, dz: number, dy = 0): Vec3 {
    const { space } = this.plan;
    return [
      (space.x(cell) + dx) * this.cellSize[0],
      (space.y(cell) + dy) * this.cellSize[1],
      (space.z(cell) + dz) * this.cellSize[2],
    ];
  }
}
