import type { LevelQuery } from "../level-query.ts";
import type { RoomFloor, RoomFloors } from "./room-floors.ts";

/**
 * The corridor cells of a certain walk from one room to another that does not touch the floor of a third.
 * Nothing if there is no such walk. The search ends on arrival, so it seldom looks far.
 */
export function findLinkWalk(
  from: RoomFloor,
  to: RoomFloor,
  { rooms, roomOfCell }: RoomFloors,
  query: LevelQuery,
): number[] | undefined {
  const [[start], [goal]] = [from.floor, to.floor];
  const isInThirdRoom = (polygon: number): boolean => {
    const room: RoomFloor | undefined = rooms[roomOfCell[query.cellOf[polygon]]];
    return room !== from && room !== to && room?.floor.has(polygon) === true;
  };
  const previous = new Map<number, number | undefined>([[start, undefined]]);
  for (const polygon of previous.keys()) {
    if (polygon === goal) break;
    for (const link of query.navmesh.polygons[polygon].links)
      if (!previous.has(link.to) && !isInThirdRoom(link.to)) previous.set(link.to, polygon);
  }
  if (!previous.has(goal)) return undefined;
  const way: number[] = [];
  for (let at: number | undefined = goal; at !== undefined; at = previous.get(at)) way.push(at);
  return query.cellsOf(way).filter((cell) => roomOfCell[cell] < 0);
}
