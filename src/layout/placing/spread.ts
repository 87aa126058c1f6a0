import { SIDES } from "../../topology/space.ts";
import type { GraphRoom } from "../graph/indexed-graph.ts";
import { type Arrangement, FREE } from "./arrangement.ts";

/** The free cells that a link from a room could come to. */
export interface FreeSpace {
  /** For each, about the length of the link before it. */
  readonly distances: ReadonlyMap<number, number>;
  /** The distance at which the search stopped, or Infinity if it came to all that there are. */
  readonly horizon: number;
  /** How many of the room's sides a link could leave by. */
  readonly exits: number;
}

/** What a flight adds to a distance, besides its length. */
const FLIGHT_DISTANCE = 2;

/** A breadth-first search, which stops once it has found `limit` cells. */
export function spreadFrom(
  arrangement: Arrangement,
  room: GraphRoom,
  limit: number,
  mayClimb: boolean,
): FreeSpace {
  const { space } = arrangement;
  const distances = new Map<number, number>();
  const rounds: number[][] = [];
  const flights = mayClimb && space.storeys > 1 ? space.facts.flights : [];
  const visit = (cell: number, distance: number): boolean => {
    if (distances.has(cell)) return true;
    if (arrangement.obstacleToFloor(cell, room.owner) !== FREE) return false;
    distances.set(cell, distance);
    while (rounds.length <= distance) rounds.push([]);
    rounds[distance].push(cell);
    return true;
  };
  const goOn = (cell: number, distance: number): number => {
    let ways = 0;
    for (const face of SIDES)
      if (arrangement.mayLeave(cell, face) && visit(space.beside(cell, face), distance)) ways++;
    for (const { steps, well, end } of flights) {
      const landing = space.offset(cell, end);
      if (landing < 0 || distances.has(landing)) continue;
      const fits =
        steps.every(
          (step) => arrangement.obstacleTo("stairs", space.offset(cell, step), room.owner) === FREE,
        ) && well.every((above) => (arrangement.owners[space.offset(cell, above)] ?? FREE) === FREE);
      if (fits) visit(landing, distance + steps.length + FLIGHT_DISTANCE);
    }
    return ways;
  };

  let exits = 0;
  for (const cell of arrangement.rooms.get(room)?.cells ?? []) exits += goOn(cell, 0);
  let distance = 0;
  for (; distance < rounds.length && distances.size < limit; distance++)
    for (const cell of rounds[distance]) goOn(cell, distance + 1);
  space.work += distances.size * (2 + flights.length / 2);
  return { distances, horizon: distance < rounds.length ? distance : Infinity, exits };
}
