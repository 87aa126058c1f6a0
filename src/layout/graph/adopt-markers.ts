import type { MarkerSpec } from "../../level/room-graph.ts";
import type { Vec3 } from "../../topology/space.ts";
import type { GivenFloor } from "../given-floor.ts";
import type { LayoutSpace } from "../space.ts";
import type { DraftRoom } from "./draft.ts";

/** What adopting reads and changes of a room. */
interface MarkedRoom {
  readonly spec: DraftRoom;
  readonly markers: MarkerSpec[];
  storey?: number;
}

/**
 * A marker that is pinned or kept takes the place of one of the graph's with its tag, and so draws that room to it.
 * If no such room can come, the nearest gives up its marker. Returns those that were given up, with their new cells.
 */
export function adoptGivenMarkers(
  rooms: readonly MarkedRoom[],
  given: GivenFloor,
  space: LayoutSpace,
): MarkerSpec[] {
  const labels = new Set([...given.cells.values()].map(({ room }) => room));
  const unadopted: (MarkerSpec & { cell: Vec3 })[] = [];
  for (const marker of given.markers) {
    const { tag, cell } = marker;
    const isStated = (own: MarkerSpec): boolean => own.tag === tag && `${own.cell}` === `${cell}`;
    if (!cell || rooms.some(({ markers }) => markers.some(isStated))) continue;
    const label = given.cells.get(space.grid.indexOf(cell))?.room;
    const room = rooms.find(
      (own) =>
        (own.spec.id === label || !(labels.has(own.spec.id) || own.spec.at)) &&
        (own.storey ?? cell[1]) === cell[1] &&
        findFree(own, marker) >= 0,
    );
    if (room) {
      const index = findFree(room, marker);
      room.markers[index] = { ...room.markers[index], cell };
      room.storey = cell[1];
    } else unadopted.push({ ...marker, cell });
  }

  return unadopted.flatMap((marker) => {
    const { cell } = marker;
    const gap = ({ spec: { at = [0, 0] } }: MarkedRoom): number =>
      (at[0] - cell[0]) ** 2 + (at[1] - cell[2]) ** 2;
    const [room] = rooms
      .filter((own) => own.spec.at && findFree(own, marker) >= 0)
      .sort((a, b) => gap(a) - gap(b));
    return room ? { ...room.markers.splice(findFree(room, marker), 1)[0], cell } : [];
  });
}

/** The index of a room's marker that a given one can stand for, or -1. */
function findFree({ markers }: MarkedRoom, { tag, name }: MarkerSpec): number {
  return markers.findIndex((own) => own.tag === tag && !own.cell && own.name === (name ?? own.name));
}
