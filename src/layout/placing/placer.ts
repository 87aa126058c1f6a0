import type { Random } from "../../solver/random.ts";
import { type GraphLink, type GraphRoom, type Owner, otherEnd } from "../graph/indexed-graph.ts";
import type { Arrangement } from "./arrangement.ts";
import { placeGivenRooms } from "./given-rooms.ts";
import { Ripper } from "./ripper.ts";
import { type PlacingOptions, RoomPlacer } from "./room-placer.ts";
import { routeLink } from "./route-link.ts";

/** How many times something may be ripped up in one try: this many and more for each room, and for one room or link. */
const REPAIRS = { base: 10, perRoom: 0.6, each: 8 };

/** Places a graph's rooms one by one and routes their links. What is in the way is ripped up and placed again. */
export class Placer {
  readonly arrangement: Arrangement;
  readonly #mayClimb: boolean;
  readonly #random: Random;
  readonly #rooms: RoomPlacer;
  readonly #ripper: Ripper;
  /** The optional rooms and links that have been given up. */
  readonly #dropped = new Set<GraphRoom | GraphLink>();
  readonly #failures = new Map<Owner, number>();
  /** The room that way has just been made for. */
  #urgent?: GraphRoom;

  constructor(arrangement: Arrangement, options: PlacingOptions, random: Random) {
    const fixed = placeGivenRooms(arrangement);
    this.arrangement = arrangement;
    this.#mayClimb = options.mayClimb;
    this.#random = random;
    this.#rooms = new RoomPlacer(arrangement, options, random);
    this.#ripper = new Ripper(arrangement, this.#rooms, fixed, random);
  }

  /** Places all that is still missing. Returns the room or link that failed most, if it has to give up. */
  run(): Owner | undefined {
    const { graph, rooms } = this.arrangement;
    for (const room of this.#rooms.listPositioned()) {
      if (rooms.has(room) || this.#rooms.place(room, [])) continue;
      if (!room.spec.isUnnamed) return room.owner;
      this.#dropped.add(room);
    }

    // Links that share cells cannot be ripped up one by one.
    let repairs = graph.isExact ? REPAIRS.base + REPAIRS.perRoom * graph.rooms.length : 0;
    for (let next = this.#next(); next; next = this.#next()) {
      if ("links" in next ? this.#placeRoom(next) : this.#placeLink(next)) continue;
      const failures = this.#failuresOf(next) + 1;
      this.#failures.set(next.owner, failures);
      if (failures > REPAIRS.each || repairs-- <= 0 || !this.#makeWayFor(next))
        return [...this.#failures].sort((a, b) => b[1] - a[1])[0][0];
    }
    return this.#findUnderlinked()?.owner;
  }

  /** Rips up what owns these cells, for `run` to place anew. False if none of it can be moved. */
  ripUp(cells: readonly number[]): boolean {
    const { graph, owners } = this.arrangement;
    return graph.isExact && this.#ripper.ripUp(new Set(cells.map((cell) => owners[cell])));
  }

  #next(): GraphRoom | GraphLink | undefined {
    const urgent = this.#urgent;
    this.#urgent = undefined;
    const isMissing = (room: GraphRoom): boolean =>
      !this.arrangement.rooms.has(room) && !this.#dropped.has(room);
    return urgent ?? this.#nextLink() ?? this.#rooms.order.rooms.find(isMissing);
  }

  /** Of the links between placed rooms that have no route: those that failed or have gates first, then the shortest. */
  #nextLink(): GraphLink | undefined {
    const { graph, rooms, routes, space } = this.arrangement;
    let best: GraphLink | undefined;
    let lowest = Infinity;
    for (const link of graph.links) {
      if (routes.has(link) || this.#dropped.has(link)) continue;
      const [from, to] = [rooms.get(link.from), rooms.get(link.to)];
      if (!from || !to) continue;
      // A drawn link cannot go round anything, and crosses over or under the earlier ones.
      if (link.spec.via) return link;
      const urgency = this.#failuresOf(link) + link.gates.length - Number(link.spec.isOptional ?? false);
      const rank = space.distance(from.cells[0], to.cells[0]) - urgency * (space.width + space.depth);
      if (rank < lowest) [best, lowest] = [link, rank];
    }
    return best;
  }

  /** If a room fits nowhere with its links, it may go near its target. Its links then have to make their own way. */
  #placeRoom(room: GraphRoom): boolean {
    const failures = this.#failuresOf(room);
    if (this.#rooms.isSpreadOut(room)) return this.#rooms.place(room, [], failures);
    if (this.#rooms.place(room, this.#linksToPlaced(room), failures)) return true;
    return this.#mayClimb && failures > 0 && this.#rooms.place(room, [], failures);
  }

  #placeLink(link: GraphLink): boolean {
    const route = routeLink(this.arrangement, link, { mayClimb: this.#mayClimb }, this.#random);
    if (route && this.arrangement.addRoute(link, route)) return true;
    if (!link.spec.isOptional) return false;
    for (let member = link; !this.#dropped.has(member); member = member.image) this.#dropped.add(member);
    return true;
  }

  #makeWayFor(failed: GraphRoom | GraphLink): boolean {
    if (!("links" in failed))
      return this.#ripper.makeWayForLink(failed, this.#failuresOf(failed), this.#mayClimb);
    const hasMoved = this.#ripper.makeWayForRoom(
      this.#linksToPlaced(failed).map((link) => otherEnd(link, failed)),
    );
    if (this.#linksToPlaced(failed).length > 0) this.#urgent = failed;
    return hasMoved;
  }

  /** An optional link is left for later, so that it does not decide where the room goes. */
  #linksToPlaced(room: GraphRoom): GraphLink[] {
    return room.links.filter(
      (link) => this.arrangement.rooms.has(otherEnd(link, room)) && !link.spec.isOptional,
    );
  }

  #findUnderlinked(): GraphRoom | undefined {
    const { graph, routes, rooms } = this.arrangement;
    return graph.rooms.find((room) => {
      const count = room.links.filter((link) => routes.has(link)).length;
      return Math.max(count, rooms.get(room)?.gates?.length ?? 0) < (room.spec.minLinks ?? 0);
    });
  }

  #failuresOf({ owner }: GraphRoom | GraphLink): number {
    return this.#failures.get(owner) ?? 0;
  }
}
