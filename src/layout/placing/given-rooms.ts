import { floodGiven } from "../given-floor.ts";
import { type GraphRoom, otherEnd } from "../graph/indexed-graph.ts";
import type { Arrangement } from "./arrangement.ts";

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
        arrangement.setRoute(link, { path: [], uses: new Map(), edges: [] });
    }
  }
  return fixed;
}
