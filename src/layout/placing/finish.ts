import type { Random } from "../../solver/random.ts";
import { floodGiven } from "../given-floor.ts";
import type { Owner } from "../graph/indexed-graph.ts";
import { type Arrangement, GIVEN } from "./arrangement.ts";
import { findRoute, type RouteEnd } from "./find-route.ts";
import { createBrush, widenRoute } from "./widen.ts";

/** How many of the nearest places a patch of given floor tries to reach. */
const SPUR_GOALS = 4;

/** Makes the lanes that prefer it two cells wide, where that touches no other floor. With only narrow ones, a town is a maze. */
export function widenLanes(arrangement: Arrangement, random: Random): void {
  const done = new Set();
  for (const [link, route] of [...arrangement.routes]) {
    if (!link.spec.prefersWide || done.has(link)) continue;
    for (let member = link; !done.has(member); member = member.image) done.add(member);
    const brush = createBrush(arrangement.space, 2, random.below(2), random.below(2));
    arrangement.removeRoute(link);
    const wide = widenRoute(arrangement, link, route, brush, true);
    if (!wide || !arrangement.addRoute(link, wide)) arrangement.addRoute(link, route);
  }
}

/** Gives each patch of given floor that is no part of the graph one way to the rest, so that it links no two rooms. */
export function connectGivenFloor(arrangement: Arrangement, random: Random): void {
  const { space, given, owners, graph } = arrangement;
  const routed = new Set([...arrangement.routes.values()].flatMap(({ path }) => path));
  const left = new Set([...given.cells.keys()].filter((cell) => arrangement.uses[cell] === "floor"));
  const connected: RouteEnd[] = [...arrangement.rooms].flatMap(([{ owner }, { cells }]) =>
    graph.rooms[owner].spec.isEnclosed ? [] : { owner, cells },
  );
  let owner: Owner = graph.rooms.length + graph.links.length;
  for (const start of left) {
    const cells = [...floodGiven(given.cells, [start])].filter((cell) => left.delete(cell));
    if (cells.some((cell) => owners[cell] !== GIVEN || routed.has(cell))) continue;
    const patch = { owner: owner++, cells };
    for (const cell of cells) owners[cell] = patch.owner;
    const gap = (end: RouteEnd): number => space.distance(end.cells[0], cells[0]);
    const request = {
      start: patch,
      minLength: 0,
      maxLength: Infinity,
      gates: [],
      mayClimb: true,
      maxCost: Infinity,
    };
    for (const goal of connected.toSorted((a, b) => gap(a) - gap(b)).slice(0, SPUR_GOALS)) {
      const route = findRoute(arrangement, { ...request, goal }, random);
      if (!route) continue;
      arrangement.spurs.push(route);
      arrangement.claimAll(owner++, route);
      break;
    }
    connected.push(patch);
  }
}
