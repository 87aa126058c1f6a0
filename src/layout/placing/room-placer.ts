import type { Vec2 } from "../../level/room-graph.ts";
import type { Random } from "../../solver/random.ts";
import { findGrowthOrder, type GrowthOrder } from "../graph/growth-order.ts";
import { type GraphLink, type GraphRoom, otherEnd } from "../graph/indexed-graph.ts";
import type { Arrangement } from "./arrangement.ts";
import { findPositions, hasAnchor, type RoomWish } from "./find-positions.ts";
import { chooseSize, listFootprints } from "./footprints.ts";
import { FreeSpace } from "./free-space.ts";
import { routeLink } from "./route-link.ts";
import { takeCells } from "./take-cells.ts";
import { findTargets, knownCentre, type Targets } from "./targets.ts";

export interface PlacingOptions {
  /** A room's usual side, in cells. */
  readonly roomSide: number;
  /** The cells that links aim for beyond their least length. More leaves space for other links to pass. */
  readonly gap: number;
  /** Whether rooms and links may go upstairs of their own accord. */
  readonly mayClimb: boolean;
  /** For a room whose markers cannot stand everywhere, a test for its cells. */
  suitsMarkers(room: GraphRoom): RoomWish["suitsMarkers"];
}

/** The cost for each cell that a room lies off its target: if the graph says where it is, on a loop, and in a tree. */
const PULL = { near: 3, core: 0.7, tree: 0.15 };
/** The positions that are tried for a room before it counts as failed. */
const POSITIONS_TRIED = 6;
/** The share of links that aim for a corridor where a doorway would do, and its most cells. */
const CORRIDORS = { share: 0.25, length: 3 };
/** In cells: a tree that needs a square of this side keeps the usual gap from its parent. */
const SPACING_SIDE = 5;
/** The free cells that an unplaced room needs for each of its own, the most that are asked for, and how near. */
const RESERVE = { perCell: 1.4, most: 260, radius: 9 };

/** Decides each room's size and where it should go, and puts one room at a time in the best place that is free. */
export class RoomPlacer {
  readonly order: GrowthOrder;
  /** For each room, the free cells that it and the rooms that hang from it need. */
  readonly needs: readonly number[];
  readonly #arrangement: Arrangement;
  readonly #options: PlacingOptions;
  readonly #random: Random;
  readonly #sizes: readonly Vec2[];
  readonly #targets: Targets;

  constructor(arrangement: Arrangement, options: PlacingOptions, random: Random) {
    const { graph, hasThickWalls } = arrangement;
    this.#arrangement = arrangement;
    this.#options = options;
    this.#random = random;
    this.#sizes = graph.rooms.map((room) => chooseSize(room, options.roomSide, hasThickWalls, random));
    this.order = findGrowthOrder(graph, (room) => this.#hasPosition(room), random);

    const { rooms, core, children } = this.order;
    const wall = Number(hasThickWalls);
    const needs = this.#sizes.map(([width, depth]) => (width + wall) * (depth + wall) * RESERVE.perCell);
    for (const room of rooms.toReversed())
      for (const child of children.get(room) ?? []) needs[room.owner] += needs[child.owner];
    this.needs = needs;
    const area = core.reduce((sum, { owner }) => sum + needs[owner], 0);
    this.#targets = findTargets(arrangement, core, this.#sizes, options.gap, area, random);
  }

  /** The rooms that go before any link, so that no corridor takes their place. Exact places come first, then large rooms. */
  listPositioned(): GraphRoom[] {
    const rankOf = (room: GraphRoom): number =>
      2 * Number(hasAnchor(room)) + Number(room.spec.isEnclosed ?? false) - 1 / (1 + this.#areaOf(room));
    return this.order.core
      .filter((room) => this.isSpreadOut(room) || this.#hasPosition(room))
      .sort((a, b) => rankOf(b) - rankOf(a));
  }

  /** Whether it keeps to its place in a tangled drawing, instead of going next to its neighbours. */
  isSpreadOut(room: GraphRoom): boolean {
    return this.#targets.isTangled && this.#targets.centres.has(room);
  }

  /** Places a room together with these links, and so that no room is shut in. `failures` counts its earlier tries. */
  place(room: GraphRoom, links: readonly GraphLink[], failures = 0): boolean {
    const arrangement = this.#arrangement;
    let tries = POSITIONS_TRIED;
    for (const position of findPositions(
      arrangement,
      room,
      this.#wishFor(room, links, failures),
      this.#random,
    )) {
      const placed = takeCells(arrangement, room, position);
      if (!placed || !arrangement.addRoom(room, placed)) continue;
      const isRouted = links.every(
        (link) => arrangement.routes.has(link) || this.#route(link, position.reach),
      );
      if (isRouted && (links.length === 0 || !this.#shutsInRoomNear(placed.cells[0]))) return true;
      arrangement.removeRoom(room);
      if (--tries === 0) break;
    }
    return false;
  }

  #route(link: GraphLink, expectedLength: number): boolean {
    const route = routeLink(
      this.#arrangement,
      link,
      { mayClimb: this.#options.mayClimb, expectedLength },
      this.#random,
    );
    return route !== undefined && this.#arrangement.addRoute(link, route);
  }

  #wishFor(room: GraphRoom, links: readonly GraphLink[], failures: number): RoomWish {
    const { space, graph } = this.#arrangement;
    const { mayClimb, suitsMarkers } = this.#options;
    const canBeWide = room.size || room.storey === undefined || space.canHoldRooms(room.storey);
    const isOnAxis = graph.draft.symmetry !== undefined && room.image === room;
    return {
      ...this.#targetFor(room, links),
      footprints: listFootprints(room, canBeWide ? this.#sizes[room.owner] : [1, 1], space.facts, isOnAxis),
      links: new Map(
        links.map((link) => [
          link,
          Math.min(link.maxLength, link.minLength + this.#slackFor(room) + failures),
        ]),
      ),
      // Rooms on loops stay down, which leaves the space above them for links to cross in.
      mayClimb: mayClimb && (failures > 0 || !this.#targets.centres.has(room)),
      linksMayClimb: mayClimb,
      suitsMarkers: suitsMarkers(room),
    };
  }

  /** A room in a tree is drawn gently to the middle, or to its parent if no link holds it there. */
  #targetFor(room: GraphRoom, links: readonly GraphLink[]): Pick<RoomWish, "target" | "pull"> {
    const { space, rooms } = this.#arrangement;
    const drawn = this.#targets.centres.get(room);
    if (drawn) return { target: drawn, pull: this.#hasPosition(room) ? PULL.near : PULL.core };
    const parent =
      links.length === 0 && room.links.map((link) => otherEnd(link, room)).find((other) => rooms.has(other));
    const beside = parent && knownCentre(this.#arrangement, parent, [1, 1]);
    if (beside) return { target: beside, pull: PULL.core };
    return { target: [space.width / 2, space.depth / 2], pull: PULL.tree / (1 + this.#options.gap) };
  }

  /** The cells that a link to the room aims for beyond its least length. The more hangs from a room, the further out it goes. */
  #slackFor(room: GraphRoom): number {
    const random = this.#random;
    const share = this.#targets.centres.has(room) ? 1 : Math.sqrt(this.needs[room.owner]) / SPACING_SIDE;
    const isCorridor = this.#arrangement.space.canCarve && random.next() < CORRIDORS.share;
    const spacing = Math.floor(this.#options.gap * Math.max(1, share) - random.next());
    return Math.max(spacing, isCorridor ? random.between(1, CORRIDORS.length) : 0);
  }

  /** Whether a room near a cell no longer has the space for the rooms that are still to be linked to it. */
  #shutsInRoomNear(cell: number): boolean {
    const arrangement = this.#arrangement;
    for (const [room, { cells }] of arrangement.rooms) {
      if (arrangement.space.distance(cells[0], cell) > RESERVE.radius) continue;
      const waiting = room.links
        .map((link) => otherEnd(link, room))
        .filter((other) => !arrangement.rooms.has(other));
      if (waiting.length === 0) continue;
      const needs = waiting.map((other) =>
        this.#targets.centres.has(other) ? this.#areaOf(other) : this.needs[other.owner],
      );
      const need = Math.min(
        RESERVE.most,
        needs.reduce((sum, own) => sum + own),
      );
      const climbs = this.#options.mayClimb || waiting.some(({ storey }) => storey !== undefined);
      const free = new FreeSpace(arrangement, room, need, climbs);
      if (free.exits < waiting.length || free.cells.length < need) return true;
    }
    return false;
  }

  #hasPosition(room: GraphRoom): boolean {
    return knownCentre(this.#arrangement, room, [1, 1]) !== undefined;
  }

  #areaOf({ owner }: GraphRoom): number {
    return this.#sizes[owner][0] * this.#sizes[owner][1];
  }
}
