import { coveredCells } from "../../level/placements.ts";
import { connectedGroups, flood } from "../../navigation/polygon.ts";
import type { ClosedCells } from "../../navigation/reach.ts";
import { addToGroup, groupBy } from "../../util/grouping.ts";
import type { LevelQuery } from "../level-query.ts";

/** A room as the navmesh has it. */
export interface RoomFloor {
  readonly id: string;
  /** Its place in the list of rooms. */
  readonly index: number;
  readonly cells: readonly number[];
  /** The cell that stands for it in walks: one with much of its largest piece of floor. None if it has no floor. */
  readonly anchor?: number;
  /** The polygons that the anchor leads to within the room. */
  readonly floor: ReadonlySet<number>;
}

/** The rooms that the placements name. Other floor is corridor. */
export interface RoomFloors {
  readonly rooms: readonly RoomFloor[];
  readonly byId: ReadonlyMap<string, RoomFloor>;
  /** Each cell's room as an index, or -1. */
  readonly roomOfCell: Int32Array;
}

const known = new WeakMap<LevelQuery, RoomFloors>();

export function findRoomFloors(query: LevelQuery): RoomFloors {
  const floors = known.get(query) ?? measureRooms(query);
  known.set(query, floors);
  return floors;
}

/** The cells of every room but these. */
export function otherRooms({ roomOfCell }: RoomFloors, ...own: readonly RoomFloor[]): ClosedCells {
  return { has: (cell) => roomOfCell[cell] >= 0 && !own.some(({ index }) => index === roomOfCell[cell]) };
}

function measureRooms(query: LevelQuery): RoomFloors {
  const { grid, level } = query;
  const cellsById = new Map<string, number[]>();
  for (const placement of level.placements) {
    if (placement.room === undefined) continue;
    for (const cell of coveredCells(query.compiled, placement))
      if (grid.contains(cell)) addToGroup(cellsById, placement.room, grid.indexOf(cell));
  }
  const roomOfCell = new Int32Array(grid.cellCount).fill(-1);
  for (const [index, cells] of [...cellsById.values()].entries())
    for (const cell of cells) roomOfCell[cell] = index;

  const doors = query.cellsCoveredBy("door");
  const rooms = [...cellsById].map(([id, own], index): RoomFloor => {
    const tops = findTops(query, own).filter((cell) => roomOfCell[cell] < 0);
    for (const cell of tops) roomOfCell[cell] = index;
    const cells = [...own, ...tops];
    const anchor = chooseAnchor(query, cells, doors);
    const start = anchor === undefined ? [] : [query.standingSpot(anchor)?.polygon ?? []].flat();
    const floor = flood(
      query.navmesh.polygons,
      start,
      (polygon) => roomOfCell[query.cellOf[polygon]] === index,
    );
    return { id, index, cells, anchor, floor };
  });
  return { rooms, byId: new Map(rooms.map((room) => [room.id, room])), roomOfCell };
}

/** In a kit of blocks, a room's floor lies in the cells above its own. */
function findTops(query: LevelQuery, cells: readonly number[]): number[] {
  if (cells.some((cell) => query.polygonsIn(cell).length > 0)) return [];
  return query.cellsOf(cells.flatMap((cell) => query.standingSpot(cell)?.polygon ?? []));
}

function chooseAnchor(
  query: LevelQuery,
  cells: readonly number[],
  doors: ReadonlySet<number>,
): number | undefined {
  const byArea = (groups: Iterable<number[]>): number[][] =>
    Array.from(groups, (group) => ({ group, area: query.areaOf(group) }))
      .sort((a, b) => b.area - a.area)
      .map(({ group }) => group);
  const polygons = cells.flatMap((cell) => query.polygonsIn(cell));
  const [largest = []] = byArea(connectedGroups(query.navmesh.polygons, polygons));
  const candidates = byArea(groupBy(largest, (polygon) => query.cellOf[polygon]).values()).map(
    ([polygon]) => query.cellOf[polygon],
  );
  // A door's cell is closed while it is shut, though the room may be open.
  return candidates.find((cell) => !doors.has(cell)) ?? candidates.at(0);
}
