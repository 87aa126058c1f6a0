import { addToGroup } from "../util/grouping.ts";
import { findLandings } from "./leaps.ts";
import { type Barrier, type ClosedCells, Reach } from "./reach.ts";
import { cellOf, type Place, type SpanGraph } from "./span-graph.ts";

/** A way from one room's floor to another's that does not touch the floor of a third. Rooms are indices. */
export interface RoomPassage {
  readonly from: number;
  readonly to: number;
  /** The cells that a walker can get to between the two. */
  readonly between: ClosedCells;
  /** Whether a place is on the floor of `to`. */
  readonly isEnd: (place: Place) => boolean;
}

/** All that a walker gets to from one place without crossing a room, and the rooms where that ends. */
interface Corridor {
  readonly reach: Reach;
  readonly rooms: ReadonlySet<number>;
}

const NO_CELLS: ClosedCells = new Set();

/**
 * Yields each passage that is not allowed. A room's floor is what its start leads to within its cells, so a rim
 * behind its wall counts as corridor. Each room is flooded once, and so is each corridor that leads nowhere wrong.
 */
export function* findPassages(
  graph: SpanGraph,
  starts: readonly (Place | undefined)[],
  roomOfCell: Int32Array,
  isAllowed: (from: number, to: number) => boolean,
): Generator<RoomPassage> {
  const flood = (start: Place | undefined, stopsAt: Barrier): Reach => {
    const reach = new Reach(
      graph,
      (from, direction) => findLandings(graph, from, direction),
      undefined,
      stopsAt,
    );
    return start ? reach.add(start) : reach;
  };
  const rooms = starts.map((start, room) => {
    const exits: Place[] = [];
    const floor = flood(start, (place) => {
      const isOutside = roomOfCell[cellOf(place)] !== room;
      if (isOutside) exits.push(place);
      return isOutside;
    });
    return { floor, exits };
  });
  const roomAt = (place: Place): number | undefined => {
    const room = roomOfCell[cellOf(place)];
    return rooms[room]?.floor.has(place) ? room : undefined;
  };

  const corridorsByCell = new Map<number, Corridor[]>();
  const explore = (start: Place): Corridor => {
    const ends = new Set<number>();
    const reach = flood(start, (place) => {
      const room = roomAt(place);
      if (room !== undefined) ends.add(room);
      return room !== undefined;
    });
    const corridor = { reach, rooms: ends };
    for (const cell of reach.cells) addToGroup(corridorsByCell, cell, corridor);
    return corridor;
  };

  for (const [from, { exits }] of rooms.entries()) {
    const found = new Set([from]);
    const isNew = (to: number): boolean => !found.has(to) && !isAllowed(from, to);
    for (const exit of exits) {
      // Falls lead one way, so a known corridor may reach further than this exit does, but never less far.
      const known = corridorsByCell.get(cellOf(exit));
      if (known?.some((corridor) => corridor.reach.has(exit) && ![...corridor.rooms].some(isNew))) continue;
      const next = roomAt(exit);
      const corridor = next === undefined ? explore(exit) : undefined;
      for (const to of corridor?.rooms ?? [next ?? from]) {
        if (!isNew(to)) continue;
        found.add(to);
        yield {
          from,
          to,
          between: corridor?.reach.cells ?? NO_CELLS,
          isEnd: (place) => roomAt(place) === to,
        };
      }
    }
  }
}
