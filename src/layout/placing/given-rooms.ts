import type { MarkerSpec } from "../../level/room-graph.ts";
import { floodGiven } from "../given-floor.ts";
import { type GraphLink, type GraphRoom, otherEnd } from "../graph/indexed-graph.ts";
import type { Arrangement, Route } from "./arrangement.ts";

/** Places the rooms whose cells are given, and takes the links that the given floor makes among them as routed. */
export function placeGivenRooms(arrangement: Arrangement): Set<GraphRoom> {
  const { graph, given } = arrangement;
  const labelOf = (cell: number): string | undefined => given.cells.get(cell)?.room;
  const fixed = new Set<GraphRoom>();
  for (const room of graph.isExact ? graph.rooms : []) {
    const cells = [...given.cells.keys()].filter((cell) => labelOf(cell) === room.spec.id);
    if (cells.length === 0) continue;
    arrangement.setRoom(room, { cells });
    fixed.add(room);
    const reached = floodGiven(given.cells, cells, (cell) =>
      [room.spec.id, undefined].includes(labelOf(cell)),
    );
    const neighbours = new Set([...reached].map(labelOf));
    for (const link of room.links) {
      if (!arrangement.routes.has(link) && neighbours.has(otherEnd(link, room).spec.id))
        arrangement.setRoute(link, { ...findGates(arrangement, link), edges: [] });
    }
  }
  return fixed;
}

/** The way that given floor makes for a link, if that still needs its chokes or its locked door. */
function findGates({ given, space }: Arrangement, link: GraphLink): Pick<Route, "path" | "uses"> {
  const labelOf = (cell: number): string | undefined => given.cells.get(cell)?.room;
  const starts = link.gates.length > 0 ? [...given.cells.keys()] : [];
  const ways = new Map(
    starts.filter((cell) => labelOf(cell) === link.to.spec.id).map((cell) => [cell, [cell]]),
  );
  for (const [cell, way] of ways) {
    if (way.length > 1 && labelOf(cell) !== undefined) continue;
    for (const next of given.cells.get(cell)?.joined ?? [])
      if (!ways.has(next)) ways.set(next, [...way, next]);
  }
  const path = [...ways].find(([cell]) => labelOf(cell) === link.from.spec.id)?.[1] ?? [];
  const isGate = ({ tag, cell }: MarkerSpec): boolean =>
    link.gates.some((gate) => gate.tag === tag) &&
    path.some((own) => `${space.grid.cellAt(own)}` === `${cell}`);
  if (given.markers.some(isGate)) return { path: [], uses: new Map() };
  const between = path.slice(1, -1);
  const straight = between.filter((cell, at) => cell - path[at] === path[at + 2] - cell);
  const cells = (straight.length < link.gates.length ? between : straight).slice(0, link.gates.length);
  return { path, uses: new Map(cells.map((cell) => [cell, "gate"])) };
}
