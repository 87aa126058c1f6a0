import type { Random } from "../../solver/random.ts";
import { SIDES } from "../../topology/space.ts";
import { treeFrom } from "../graph/growth-order.ts";
import { type GraphLink, type GraphRoom, type Owner, otherEnd } from "../graph/indexed-graph.ts";
import type { Arrangement, Route } from "./arrangement.ts";
import { hasAnchor } from "./find-positions.ts";
import type { RoomPlacer } from "./room-placer.ts";
import { routeLink } from "./route-link.ts";

/** How many times in a row a link may rip others up before one of its rooms is moved. */
const MAX_RIPS = 2;
/** The chance that a room without a place has its neighbour moved, and not what stands beside that. */
const MOVE_NEIGHBOUR_CHANCE = 0.4;

/** Rips up rooms and links to make way for one that failed. Each method returns false if nothing could be moved. */
export class Ripper {
  readonly #arrangement: Arrangement;
  readonly #rooms: Pick<RoomPlacer, "order" | "needs">;
  readonly #fixed: ReadonlySet<GraphRoom>;
  readonly #random: Random;

  constructor(arrangement: Arrangement, rooms: RoomPlacer, fixed: ReadonlySet<GraphRoom>, random: Random) {
    this.#arrangement = arrangement;
    this.#rooms = rooms;
    this.#fixed = fixed;
    this.#random = random;
  }

  ripUp(owners: Iterable<Owner>): boolean {
    return [...owners].filter((owner) => this.#remove(owner)).length > 0;
  }

  /** Rips up what lies across the link's best way. If that does not help, moves one of its rooms. */
  makeWayForLink(link: GraphLink, failures: number, mayClimb: boolean): boolean {
    const arrangement = this.#arrangement;
    const isLink = (owner: Owner): boolean => arrangement.linkOf(owner) !== undefined;
    const isMovable = (owner: Owner): boolean =>
      owner !== link.from.owner && owner !== link.to.owner && this.#isMovable(owner);
    const through = (mayRip: typeof isLink): Route | undefined =>
      routeLink(arrangement, link, { mayClimb, mayRip }, this.#random);
    const route = failures % (MAX_RIPS + 1) === 0 ? undefined : (through(isLink) ?? through(isMovable));
    if (route && this.ripUp(arrangement.obstaclesTo(link, route))) {
      // What was ripped up may have taken one of this link's rooms with it.
      if (arrangement.rooms.has(link.from) && arrangement.rooms.has(link.to))
        arrangement.addRoute(link, route);
      return true;
    }
    const ends = this.#random.shuffle([link.from, link.to]);
    return ends.some((room) => this.#remove(room.owner)) || ends.some((room) => this.#removeBeside(room));
  }

  /** Moves one of the placed rooms that a room is linked to, or something that stands beside one of those. */
  makeWayForRoom(neighbours: readonly GraphRoom[]): boolean {
    const movesNeighbour = this.#random.next() < MOVE_NEIGHBOUR_CHANCE;
    return this.#random
      .shuffle([...neighbours])
      .some(
        (room) =>
          (movesNeighbour && this.#remove(room.owner)) ||
          this.#removeBeside(room) ||
          this.#remove(room.owner),
      );
  }

  /** One thing within two cells of the room. What takes the least with it is the likeliest to go. */
  #removeBeside(room: GraphRoom): boolean {
    const { space, owners, rooms } = this.#arrangement;
    const grow = (cells: readonly number[]): number[] =>
      cells.flatMap((cell) => SIDES.map((face) => space.beside(cell, face)));
    const others = new Set(grow(grow(rooms.get(room)?.cells ?? [])).map((cell) => owners[cell]));
    const losses = [...others]
      .filter((owner) => owner >= 0 && owner !== room.owner)
      .map((owner) => ({
        owner,
        loss: (this.#rooms.needs[this.#childOf(owner)?.owner ?? owner] ?? 1) * this.#random.next(),
      }));
    return losses.sort((a, b) => a.loss - b.loss).some(({ owner }) => this.#remove(owner));
  }

  /** A room goes with the rooms that hang from it, and so does the link that it hangs by. */
  #remove(owner: Owner): boolean {
    const arrangement = this.#arrangement;
    if (!this.#isMovable(owner)) return false;
    const [room, link] = [arrangement.roomOf(owner) ?? this.#childOf(owner), arrangement.linkOf(owner)];
    if (room) for (const member of treeFrom(room, this.#rooms.order)) arrangement.removeRoom(member);
    else if (link) arrangement.removeRoute(link);
    return true;
  }

  #isMovable(owner: Owner): boolean {
    const room = this.#arrangement.roomOf(owner);
    return room ? !this.#fixed.has(room) && !hasAnchor(room) : this.#arrangement.linkOf(owner) !== undefined;
  }

  /** For a link in a tree, the room that hangs from it. */
  #childOf(owner: Owner): GraphRoom | undefined {
    const link = this.#arrangement.linkOf(owner);
    return (
      link &&
      [link.from, link.to].find((end) => this.#rooms.order.children.get(otherEnd(link, end))?.includes(end))
    );
  }
}
