import { authoredGraph } from "../../level/graph-stamp.ts";
import type { RoomGraph } from "../../level/room-graph.ts";
import { counted } from "../../util/wording.ts";
import { findDoors, findUnreached, type Target } from "../doors.ts";
import { type Flaw, summariseFlaws } from "../flaws.ts";
import type { LevelQuery } from "../level-query.ts";
import type { Verdict } from "../report.ts";
import { findRoomFloors, otherRooms } from "./room-floors.ts";

/** Whether a designer wrote the graph, and locked one of its links. */
export function hasOwnLocks(graph: RoomGraph): boolean {
  return graph.links.some(({ key }) => key !== undefined) && authoredGraph(graph) !== undefined;
}

/** Whether playing opens every door and reaches every room. A designer's lock may guard a mere shortcut. */
export function verifyLockedLinks(graph: RoomGraph, query: LevelQuery): Verdict {
  const { byId } = findRoomFloors(query);
  const rooms = graph.rooms.flatMap(({ id }): Target | [] => {
    const cell = byId.get(id)?.anchor;
    return cell === undefined ? [] : { cell, label: `"${id}"` };
  });
  const candidates = [
    query.cellsTagged("entrance"),
    query.cellsTagged("spawn"),
    rooms.slice(0, 1).map(({ cell }) => cell),
  ];
  const starts = candidates.find((cells) => cells.length > 0) ?? [];
  const doors = findDoors(query);
  const flaws = [...findUnreached(query, starts, doors, rooms), ...findUnlockedLinks(graph, query)];
  if (starts.length === 0) flaws.push({ text: "no room has floor", cells: [] });
  const measured = `${counted(doors.length, "door")} opened, ${counted(rooms.length, "room")} reached`;
  const cells = query.coordinates(doors.flatMap((door) => [...door.lock.keys, ...door.cells]));
  return {
    name: "locks",
    type: "locks",
    ...(flaws.length > 0 ? summariseFlaws(flaws, query) : { ok: true, measured, cells }),
    wanted: "every door opened, and every room reached",
    measures: { doors: doors.length, faults: flaws.length },
  };
}

/** The locked links that a player might take with every door shut. */
function findUnlockedLinks({ links, exact = true }: RoomGraph, query: LevelQuery): Flaw[] {
  // Such a way could be one of the other links that the graph allows.
  if (!exact) return [];
  const floors = findRoomFloors(query);
  const doors = query.cellsCoveredBy("door");
  return links.flatMap((link) => {
    const [from, to] = [floors.byId.get(link.from), floors.byId.get(link.to)];
    if (link.key === undefined || from?.anchor === undefined || to?.anchor === undefined) return [];
    const ends = [link.from, link.to];
    if (
      links.some((other) => other.key === undefined && ends.includes(other.from) && ends.includes(other.to))
    )
      return [];
    const others = otherRooms(floors, from, to);
    const closed = { has: (cell: number): boolean => doors.has(cell) || others.has(cell) };
    if (doors.has(from.anchor) || !query.spans.mightWalk(from.anchor, to.anchor, closed)) return [];
    const way = query.spans.doubtfulWay([from.anchor], to.anchor, closed);
    const inside = (room: number): number[] => way.cells.filter((cell) => floors.roomOfCell[cell] === room);
    const cells = [...inside(from.index).slice(-1), ...inside(-1), ...inside(to.index).slice(0, 1)];
    return { text: `no door shuts the link from "${from.id}" to "${to.id}"`, cells, line: way.points };
  });
}
