import {
  handleRequirement,
  type Requirement,
  type RequirementHandlers,
} from "../../scene/requirements/resolve.ts";
import { least, most, pairsOf } from "../../util/lists.ts";
import { atOppositeEnds, compareWalks, shareApart } from "../../verify/measures.ts";
import type { FloorPlan } from "./floor-plan.ts";
import { type PlanMarker, PlanQuery } from "./plan-query.ts";
import { blockSight } from "./sight-lines.ts";

/** The share of an allowed range to avoid at each end, since props and doorways lengthen real walks. */
const RANGE_MARGIN = 0.12;
/** The share of an allowed spread that a plan leaves unused. */
const SPREAD_MARGIN = 0.25;
/** How much longer than its estimate a real walk may be. */
const WALK_MARGIN = 1.04;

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
  approaches: () => true,
  relief: () => true,
};

function isWithin(value: number, min: number, max: number): boolean {
  return value >= min && value <= max;
}

function isSameTeam(a: PlanMarker, b: PlanMarker): boolean {
  return a.marker.team !== undefined && a.marker.team === b.marker.team;
}
