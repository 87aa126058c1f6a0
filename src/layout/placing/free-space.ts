import { SIDES } from "../../topology/space.ts";
import type { GraphRoom } from "../graph/indexed-graph.ts";
import type { Flight } from "../kit/flights.ts";
import { type Arrangement, FREE } from "./arrangement.ts";

/** What a flight adds to a distance, besides its length. */
const FLIGHT_DISTANCE = 2;

/** The free cells that a link from a room could come to, by a breadth-first search. */
export class FreeSpace {
  /** In the order in which they were found. */
  readonly cells: number[] = [];
  /** The distance at which the search stopped, or Infinity if it came to all that there are. */
  readonly horizon: number;
  /** How many of the room's sides a link could leave by. */
  readonly exits: number;
  readonly #arrangement: Arrangement;
  readonly #room: GraphRoom;
  readonly #flights: readonly Flight[];
  /** For each cell, 1 more than about the length of the link before it, or 0. */
  readonly #distances: Uint16Array;
  readonly #byDistance: number[][] = [];

  /** The search stops once it has found `limit` cells. */
  constructor(arrangement: Arrangement, room: GraphRoom, limit: number, mayClimb: boolean) {
    const { space } = arrangement;
    this.#arrangement = arrangement;
    this.#room = room;
    this.#flights = mayClimb && space.storeys > 1 ? space.facts.flights : [];
    this.#distances = new Uint16Array(space.grid.cellCount);
    for (const cell of arrangement.rooms.get(room)?.cells ?? []) this.#goOn(cell, 0, true);
    this.exits = this.#byDistance[0]?.length ?? 0;
    let distance = 0;
    for (; distance < this.#byDistance.length && this.cells.length < limit; distance++)
      for (const cell of this.#byDistance[distance]) this.#goOn(cell, distance + 1, false);
    this.horizon = distance < this.#byDistance.length ? distance : Infinity;
    space.work += this.cells.length * (1 + this.#flights.length / 4);
  }

  /** Infinity for a cell that the search did not come to. */
  distanceTo(cell: number): number {
    return (this.#distances[cell] || Infinity) - 1;
  }

  #goOn(cell: number, distance: number, isInRoom: boolean): void {
    const { space } = this.#arrangement;
    for (const face of SIDES)
      if (!isInRoom || this.#arrangement.mayLeave(cell, face))
        this.#visit(space.beside(cell, face), distance);
    for (const flight of this.#flights) {
      const landing = space.offset(cell, flight.end);
      if (
        landing >= 0 &&
        this.#distances[landing] === 0 &&
        this.#arrangement.fitsFlight(flight, cell, this.#room.owner)
      )
        this.#visit(landing, distance + flight.steps.length + FLIGHT_DISTANCE);
    }
  }

  #visit(cell: number, distance: number): void {
    if (
      cell < 0 ||
      this.#distances[cell] > 0 ||
      this.#arrangement.obstacleToFloor(cell, this.#room.owner) !== FREE
    )
      return;
    this.#distances[cell] = distance + 1;
    this.cells.push(cell);
    while (this.#byDistance.length <= distance) this.#byDistance.push([]);
    this.#byDistance[distance].push(cell);
  }
}
