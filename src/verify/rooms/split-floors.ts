import { centreOf, connectedGroups, flood } from "../../navigation/polygon.ts";
import type { Walkability } from "../../navigation/walkability.ts";
import { groupBy } from "../../util/grouping.ts";
import type { LevelQuery } from "../level-query.ts";
import type { End } from "../span-query.ts";
import { isMeantForWalking } from "../walkable-floor.ts";
import type { RoomFloor } from "./room-floors.ts";

/** As a share of a cell. Less floor than this is a rim behind a wall, or a nook behind a prop. */
const MIN_AREA = 1 / 8;

/** A piece of a room's floor that cannot be walked to from the rest within the room, or not back. */
interface SplitFloor {
  readonly cells: readonly number[];
  readonly end: End;
  /** It can be walked to, but not back. */
  readonly isTrap: boolean;
}

export function findSplitFloor(
  room: RoomFloor,
  query: LevelQuery,
  walkability: Walkability,
): SplitFloor | undefined {
  const { polygons } = query.navmesh;
  const { cellSize } = query.level.kit;
  const [start] = room.floor;
  const members = new Set(room.cells.flatMap((cell) => query.polygonsIn(cell)));
  for (const piece of connectedGroups(polygons, [...members])) {
    const isReached = room.floor.has(piece[0]);
    if (isReached && flood(polygons, piece, (polygon) => members.has(polygon)).has(start)) continue;
    const meant = piece.filter((polygon) => isMeantForWalking(polygon, query, walkability));
    // A wall may run through a cell at the room's edge, and what lies beyond it is not the room's.
    const lost = [...groupBy(meant, (polygon) => query.cellOf[polygon])].filter(([cell, own]) => {
      const rest = query
        .polygonsIn(cell)
        .filter((polygon) => room.floor.has(polygon) && !own.includes(polygon));
      return query.areaOf(own) >= Math.max(MIN_AREA * cellSize[0] * cellSize[2], 2 * query.areaOf(rest));
    });
    if (lost.length === 0) continue;
    const [[cell, [polygon]]] = lost;
    const end = { cell, spot: { polygon, point: centreOf(polygons[polygon]) } };
    return { cells: lost.map(([at]) => at), end, isTrap: isReached };
  }
  return undefined;
}
