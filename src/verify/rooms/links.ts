import type { RoomGraph } from "../../level/room-graph.ts";
import type { ClosedCells } from "../../navigation/reach.ts";
import { deriveWalkability } from "../../navigation/walkability.ts";
import { addToGroup } from "../../util/grouping.ts";
import { counted } from "../../util/wording.ts";
import { type Flaw, summariseFlaws } from "../flaws.ts";
import type { LevelQuery } from "../level-query.ts";
import type { ReportFault, Verdict } from "../report.ts";
import type { End } from "../span-query.ts";
import { findExtraLinks, type OwnCorridors } from "./extra-links.ts";
import { findLinkWalk } from "./link-walks.ts";
import { findRoomFloors, otherRooms, type RoomFloor, type RoomFloors } from "./room-floors.ts";
import { closeFarCells } from "./search-area.ts";
import { findSplitFloor } from "./split-floors.ts";

/** The most blocked ways to find the obstacle of, since each takes a search voxel by voxel. */
const MAX_EXPLAINED = 12;

/** A walk that should be possible, and is not. */
interface BlockedWay {
  readonly text: string;
  readonly start: End;
  readonly goal: End;
  readonly closed: ClosedCells;
  /** The floor that is cut off, if the way lies within one room. */
  readonly cutOff?: readonly number[];
}

/** Whether the level has the graph's rooms and links, and no other links. */
export async function verifyLinks(graph: RoomGraph, query: LevelQuery): Promise<Verdict> {
  const floors = findRoomFloors(query);
  const bare = findBareRooms(graph, floors);
  const split = await findSplitRooms(floors, query);
  const { blocked, corridors } = walkLinks(graph, floors, query);
  const extra = findExtraLinks(graph, floors, corridors, query);
  const explained = [...split, ...blocked].map((way, index) =>
    index < MAX_EXPLAINED ? explain(way, query) : { text: way.text, cells: [way.start.cell, way.goal.cell] },
  );
  const flaws = [...bare, ...explained, ...extra];
  const whole = `${counted(graph.rooms.length, "room")}, ${counted(graph.links.length, "link")}`;
  return {
    name: "links",
    type: "links",
    ...(flaws.length > 0 ? summariseFlaws(flaws, query) : { ok: true, measured: whole, cells: [] }),
    wanted: graph.exact === false ? whole : `${whole}, and no others`,
    measures: { brokenRooms: bare.length + split.length, blocked: blocked.length, extra: extra.length },
  };
}

/** For a graph that only served to meet the requirements. Nobody asked for it, so it cannot fail the level. */
export async function warnOfDeparture(graph: RoomGraph, query: LevelQuery): Promise<ReportFault[]> {
  if (graph.exact === false) return [];
  const { ok, measured, cells } = await verifyLinks(graph, query);
  return ok ? [] : [{ message: `The level departs from its room graph: ${measured}.`, cells }];
}

function findBareRooms({ rooms, links }: RoomGraph, { byId }: RoomFloors): Flaw[] {
  const ids = new Set([...rooms.map(({ id }) => id), ...links.flatMap(({ from, to }) => [from, to])]);
  return [...ids]
    .filter((id) => !byId.get(id)?.floor.size)
    .map((id) => ({ text: `"${id}" has no floor`, cells: byId.get(id)?.cells ?? [] }));
}

function endIn({ anchor, cells }: RoomFloor, query: LevelQuery): End {
  const cell = anchor ?? cells[0];
  return { cell, spot: query.standingSpot(cell) };
}

async function findSplitRooms({ rooms, roomOfCell }: RoomFloors, query: LevelQuery): Promise<BlockedWay[]> {
  const walkability = await deriveWalkability(query.compiled);
  return rooms.flatMap((room) => {
    const piece = findSplitFloor(room, query, walkability);
    if (!piece) return [];
    const [start, goal] = piece.isTrap ? [piece.end, endIn(room, query)] : [endIn(room, query), piece.end];
    const closed = { has: (cell: number): boolean => roomOfCell[cell] !== room.index };
    return { text: `the floor of "${room.id}" is in pieces`, start, goal, closed, cutOff: piece.cells };
  });
}

function walkLinks(
  { links }: RoomGraph,
  floors: RoomFloors,
  query: LevelQuery,
): { blocked: BlockedWay[]; corridors: OwnCorridors } {
  const blocked: BlockedWay[] = [];
  const corridors = new Map<string, number[]>();
  for (const link of links) {
    const [from, to] = [floors.byId.get(link.from), floors.byId.get(link.to)];
    // A room without floor has been reported already.
    if (!from?.floor.size || !to?.floor.size) continue;
    const there = findLinkWalk(from, to, floors, query);
    for (const cell of there ?? []) for (const { id } of [from, to]) addToGroup(corridors, id, cell);
    if (there && (link.kind === "drop" || findLinkWalk(to, from, floors, query))) continue;
    const [start, goal] = (there ? [to, from] : [from, to]).map((room) => endIn(room, query));
    const text = `the link from "${from.id}" to "${to.id}" ${there ? "cannot be walked back" : "is blocked"}`;
    blocked.push({ text, start, goal, closed: otherRooms(floors, from, to) });
  }
  return { blocked, corridors };
}

function explain({ text, start, goal, closed, cutOff = [] }: BlockedWay, query: LevelQuery): Flaw {
  const obstacle = query.spans.obstacleBetween(start, goal, closeFarCells([start, goal], closed, query));
  const isPlaced = obstacle.kind !== "no-floor" && query.grid.contains(obstacle.cell);
  const cells = isPlaced ? [query.grid.indexOf(obstacle.cell)] : [start.cell, goal.cell];
  return { text: `${text}: ${obstacle.message}`, cells: [...cells, ...cutOff], obstacle };
}
