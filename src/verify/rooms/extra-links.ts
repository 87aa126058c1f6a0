import type { RoomGraph } from "../../level/room-graph.ts";
import type { RoomPassage } from "../../navigation/passages.ts";
import type { Flaw } from "../flaws.ts";
import type { LevelQuery } from "../level-query.ts";
import { otherRooms, type RoomFloors } from "./room-floors.ts";

/** The search ends after so many, since one open yard can join every room to every other. */
const MAX_EXTRA = 12;

/** The corridor cells on the walks of each room's own links, by the room's id. */
export type OwnCorridors = ReadonlyMap<string, readonly number[]>;

/** The ways that a player might take between rooms, though the graph does not allow them. */
export function findExtraLinks(
  { links, exact = true }: RoomGraph,
  floors: RoomFloors,
  corridors: OwnCorridors,
  query: LevelQuery,
): Flaw[] {
  const { rooms, roomOfCell } = floors;
  const keyOf = (from: string, to: string): string => JSON.stringify([from, to]);
  const upDrops = new Set(links.flatMap(({ from, to, kind }) => (kind === "drop" ? keyOf(to, from) : [])));
  if (!exact && upDrops.size === 0) return [];
  const allowed = new Set(
    links.flatMap(({ from, to, kind }) =>
      kind === "drop" ? keyOf(from, to) : [keyOf(from, to), keyOf(to, from)],
    ),
  );
  const isAllowed = (from: number, to: number): boolean => {
    const key = keyOf(rooms[from].id, rooms[to].id);
    return allowed.has(key) || (!exact && !upDrops.has(key));
  };

  const flaws: Flaw[] = [];
  const anchors = rooms.map(({ anchor }) => anchor);
  for (const passage of query.spans.passagesBetween(anchors, roomOfCell, isAllowed)) {
    const [from, to] = [rooms[passage.from].id, rooms[passage.to].id];
    const text = upDrops.has(keyOf(from, to))
      ? `the drop from "${to}" to "${from}" can be climbed`
      : `"${from}" leads to "${to}" without a link`;
    flaws.push(traceWay(text, passage, floors, corridors, query));
    // The way back is the same fault.
    allowed.add(keyOf(to, from));
    if (flaws.length >= MAX_EXTRA) break;
  }
  return flaws;
}

/** The fault lies between where the way leaves the first room's own corridors, and where it joins the second's. */
function traceWay(
  text: string,
  passage: RoomPassage,
  floors: RoomFloors,
  corridors: OwnCorridors,
  query: LevelQuery,
): Flaw {
  const [from, to] = [floors.rooms[passage.from], floors.rooms[passage.to]];
  const others = otherRooms(floors, from, to);
  const { cells, points, obstacle } = query.spans.doubtfulWay([from.anchor ?? from.cells[0]], passage.isEnd, {
    has: (cell) => others.has(cell) && !passage.between.has(cell),
  });
  const [isFirsts, isSeconds] = [from, to].map(
    ({ id, index }) =>
      (cell: number): boolean =>
        floors.roomOfCell[cell] === index || corridors.get(id)?.includes(cell) === true,
  );
  const [leaves, joins] = [cells.findLastIndex(isFirsts), cells.findIndex(isSeconds)];
  return {
    text: obstacle ? `${text}: ${obstacle.message}` : text,
    cells: cells.slice(Math.min(leaves, joins), Math.max(leaves, joins) + 1),
    line: points,
    obstacle,
  };
}
