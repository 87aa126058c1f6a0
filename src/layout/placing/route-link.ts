import type { Random } from "../../solver/random.ts";
import type { GraphLink, GraphRoom } from "../graph/indexed-graph.ts";
import type { Arrangement, Route } from "./arrangement.ts";
import { drawRoute } from "./draw-route.ts";
import { findRoute, type RouteEnd, type RouteRequest } from "./find-route.ts";
import { createBrush, hasFullMouths, openUp, widenRoute } from "./widen.ts";

export interface RoutingOptions {
  readonly mayClimb: boolean;
  /** About how long the link will be, if that is known. */
  readonly expectedLength?: number;
  readonly mayRip?: RouteRequest["mayRip"];
}

/** A way that costs more than this, for the cells between its rooms, is a detour not worth searching for. */
const COST_LIMIT = { base: 22, perCell: 3.5 };
/** The cells that a link of unknown length may need beyond the straight line. */
const DETOUR = 8;

/** A way for a link between two placed rooms, with its gates and at its width. Nothing is changed yet. */
export function routeLink(
  arrangement: Arrangement,
  link: GraphLink,
  { expectedLength, ...options }: RoutingOptions,
  random: Random,
): Route | undefined {
  if (link.spec.via) return drawRoute(arrangement, link);
  const { space } = arrangement;
  const { kind, width = 1 } = link.spec;
  const [first, last] =
    link.gates.length > 0 && kind !== "drop" ? [link.to, link.from] : [link.from, link.to];
  const givenGate = link.gates.length > 0 ? findUnusedGate(arrangement, first) : undefined;
  const gates = givenGate === undefined ? link.gates : [];
  const shifts = width > 1 ? random.shuffle([...Array(width * width).keys()]) : [];
  const brushes = shifts.map((shift) => createBrush(space, width, shift % width, Math.floor(shift / width)));
  const brush = brushes.at(0);
  const endOf = (room: GraphRoom): RouteEnd => ({
    owner: room.owner,
    cells: arrangement.rooms.get(room)?.cells ?? [],
  });
  const length = expectedLength ?? DETOUR + space.distance(endOf(first).cells[0], endOf(last).cells[0]);
  const found = findRoute(
    arrangement,
    {
      ...options,
      start: givenGate === undefined ? endOf(first) : { owner: link.owner, cells: [givenGate] },
      goal: endOf(last),
      kind,
      minLength: givenGate === undefined ? link.minLength : 0,
      maxLength: link.maxLength,
      gates: gates.map(
        ({ tag }) =>
          (cell) =>
            !space.facts.hasTag(tag) || mayHoldGate(arrangement, tag, cell),
      ),
      flank: brush,
      // Links that share floor are never ripped up, so any way is better than none.
      maxCost: !arrangement.graph.isExact
        ? Infinity
        : COST_LIMIT.base + COST_LIMIT.perCell * (link.minLength * width + length),
    },
    random,
  );
  if (!found) return undefined;

  const gateCells = found.path.slice(1, 1 + gates.length).map((cell) => [cell, "gate"] as const);
  const route = { ...found, uses: new Map([...found.uses, ...gateCells]) };
  if (gates.length === 0 && (kind === "open" || brush) && isStraight(arrangement, route)) {
    const opened = openUp(arrangement, route, link.spec.width ?? Infinity);
    // An open side that is one cell wide would be a doorway.
    const needed = link.spec.width ?? Math.min(2, ...[first, last].map((room) => endOf(room).cells.length));
    return opened.width >= needed ? opened.route : undefined;
  }
  if (!brush) return route;
  for (const own of brushes) {
    const wide = widenRoute(arrangement, link, route, own, false);
    if (wide && hasFullMouths(arrangement, wide, width)) return wide;
  }
  return undefined;
}

/** A gate goes where the kit's module for it can stand, unless that is nowhere on this storey. */
function mayHoldGate({ space }: Arrangement, tag: string, cell: number): boolean {
  const test = space.facts.tagged(tag);
  return space.mayHold(cell, test) || space.openSidesOn(space.y(cell), test).size === 0;
}

function findUnusedGate({ rooms, routes }: Arrangement, room: GraphRoom): number | undefined {
  return rooms
    .get(room)
    ?.gates?.find((gate) => !room.links.some((link) => routes.get(link)?.path[0] === gate));
}

function isStraight({ space }: Arrangement, { path }: Route): boolean {
  const face = space.faceTo(path[0], path[1]);
  return path.slice(1).every((cell, at) => cell === space.beside(path[at], face));
}
