import type { Vec2 } from "../../level/room-graph.ts";
import type { Random } from "../../solver/random.ts";
import { SIDES } from "../../topology/space.ts";
import { floodGiven } from "../given-floor.ts";
import { findGrowthOrder, type GrowthOrder, treeFrom } from "../graph/growth-order.ts";
import { type GraphLink, type GraphRoom, type Owner, otherEnd } from "../graph/indexed-graph.ts";
import { type Arrangement, outlineOf, type Route } from "./arrangement.ts";
import { findPositions, hasAnchor, type RoomWish } from "./find-positions.ts";
import { chooseSize, listFootprints } from "./footprints.ts";
import { FreeSpace } from "./free-space.ts";
import { routeLink } from "./route-link.ts";
import { takeCells } from "./take-cells.ts";
import { findTargets, knownCentre } from "./targets.ts";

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
/** The positions that are tried for a room before something is moved out of its way. */
const POSITIONS_TRIED = 6;
/** How many times something may be moved out of the way in one try: this many and more for each room, and for one. */
const REPAIRS = { base: 10, perRoom: 0.6, each: 8 };
/** How many times a link may rip others up before one of its rooms is moved. */
const MAX_RIPS = 2;
/** The share of links that aim for a corridor where a doorway would do, and its most cells. */
const CORRIDORS = { share: 0.25, length: 3 };
/** In cells: a tree that needs a square of this side keeps the usual gap from its parent. */
const SPACING_SIDE = 5;
/** The free cells that an unplaced room needs for each of its own, the most that are asked for, and how near. */
const RESERVE = { perCell: 1.4, most: 260, radius: 9 };

/** Places a graph's rooms one by one and routes their links. What is in the way is ripped up and placed again. */
export class Placer {
  readonly arrangement: Arrangement;
  readonly #options: PlacingOptions;
  readonly #random: Random;
  readonly #order: GrowthOrder;
  readonly #sizes: readonly Vec2[];
  readonly #targets: ReadonlyMap<GraphRoom, Vec2>;
  /** For each room, the free cells that it and the rooms that hang from it need. */
  readonly #needs: number[];
  readonly #isTangled: boolean;
  readonly #fixed = new Set<GraphRoom>();
  readonly #skipped = new Set<GraphRoom>();
  readonly #dropped = new Set<GraphLink>();
  readonly #failures = new Map<Owner, number>();

  constructor(arrangement: Arrangement, options: PlacingOptions, random: Random) {
    const { graph, hasThickWalls } = arrangement;
    this.arrangement = arrangement;
    this.#options = options;
    this.#random = random;
    this.#takeGivenRooms();
    this.#sizes = graph.rooms.map((room) => chooseSize(room, options.roomSide, hasThickWalls, random));
    this.#order = findGrowthOrder(graph, (room) => this.#hasPosition(room), random);

    const wall = hasThickWalls ? 1 : 0;
    this.#needs = this.#sizes.map(([width, depth]) => (width + wall) * (depth + wall) * RESERVE.perCell);
    for (const room of this.#order.rooms.toReversed())
      for (const child of this.#order.children.get(room) ?? [])
        this.#needs[room.owner] += this.#needs[child.owner];
    const area = this.#order.core.reduce((sum, { owner }) => sum + this.#needs[owner], 0);
    const { centres, isTangled } = findTargets(
      arrangement,
      this.#order.core,
      this.#sizes,
      options.gap,
      area,
      random,
    );
    this.#targets = centres;
    this.#isTangled = isTangled;
  }

  /** Places all that is still missing. Returns the room or link that failed most, if it has to give up. */
  run(): Owner | undefined {
    const { graph, rooms } = this.arrangement;
    const positioned = this.#order.core.filter((room) => this.#isTangled || this.#hasPosition(room));
    // Rooms with a position go before any link, so that no corridor takes their place.
    for (const room of positioned.toSorted((a, b) => this.#rankOf(b) - this.#rankOf(a))) {
      if (rooms.has(room) || this.#placeRoom(room, [])) continue;
      if (!room.spec.isUnnamed) return room.owner;
      this.#skipped.add(room);
    }

    let repairs = graph.isExact ? REPAIRS.base + REPAIRS.perRoom * graph.rooms.length : 0;
    let urgent: GraphRoom | undefined;
    for (;;) {
      const link = urgent ? undefined : this.#nextLink();
      const room = link
        ? undefined
        : (urgent ?? this.#order.rooms.find((own) => !rooms.has(own) && !this.#skipped.has(own)));
      urgent = undefined;
      if (link ? this.#placeLink(link) : room && this.#placeLinkedRoom(room)) continue;
      const failed = link ?? room;
      if (!failed) return this.#findUnderlinked()?.owner;
      const failures = (this.#failures.get(failed.owner) ?? 0) + 1;
      this.#failures.set(failed.owner, failures);
      if (failures > REPAIRS.each) return failed.owner;
      if (repairs-- <= 0 || !(link ? this.#makeWayForLink(link) : room && this.#makeWayForRoom(room)))
        return [...this.#failures].sort((a, b) => b[1] - a[1])[0][0];
      if (room && this.#linksToPlaced(room).length > 0) urgent = room;
    }
  }

  /** Rips up what owns these cells, for `run` to place anew. False if none of it can be moved. */
  ripUp(cells: readonly number[]): boolean {
    const owners = new Set(cells.map((cell) => this.arrangement.owners[cell]));
    return this.arrangement.graph.isExact && [...owners].filter((owner) => this.#evict(owner)).length > 0;
  }

  /** Rooms whose cells are given stay there, and so do the links that the given floor makes among them. */
  #takeGivenRooms(): void {
    const { arrangement } = this;
    const { graph, given } = arrangement;
    if (!graph.isExact) return;
    for (const room of graph.rooms) {
      const cells = [...given.cells.keys()].filter((cell) => given.cells.get(cell)?.room === room.spec.id);
      if (cells.length === 0) continue;
      arrangement.setRoom(room, { cells });
      this.#fixed.add(room);
    }
    for (const room of this.#fixed) {
      const isOwn = (cell: number): boolean =>
        [room.spec.id, undefined].includes(given.cells.get(cell)?.room);
      const reached = [...floodGiven(given.cells, arrangement.rooms.get(room)?.cells ?? [], isOwn)];
      for (const link of room.links) {
        if (
          !arrangement.routes.has(link) &&
          reached.some((cell) => given.cells.get(cell)?.room === otherEnd(link, room).spec.id)
        )
          arrangement.setRoute(link, { path: [], uses: new Map(), edges: [] });
      }
    }
  }

  #hasPosition(room: GraphRoom): boolean {
    return knownCentre(this.arrangement, room, [1, 1]) !== undefined;
  }

  /** Exact places first, and of the rest those that need the most space. */
  #rankOf(room: GraphRoom): number {
    const [width, depth] = this.#sizes[room.owner];
    return 2 * Number(hasAnchor(room)) + Number(room.spec.isEnclosed ?? false) - 1 / (1 + width * depth);
  }

  #linksToPlaced(room: GraphRoom): GraphLink[] {
    return room.links.filter(
      (link) => this.arrangement.rooms.has(otherEnd(link, room)) && !this.#dropped.has(link),
    );
  }

  /** Of the links between placed rooms that have no route: needed ones first, then the shortest. */
  #nextLink(): GraphLink | undefined {
    const { graph, rooms, routes, space } = this.arrangement;
    let [best, lowest]: [GraphLink | undefined, number] = [undefined, Infinity];
    for (const link of graph.links) {
      const [from, to] =
        routes.has(link) || this.#dropped.has(link) ? [] : [rooms.get(link.from), rooms.get(link.to)];
      if (!from || !to) continue;
      const urgency =
        (this.#failures.get(link.owner) ?? 0) + link.gates.length - Number(link.spec.isOptional ?? false);
      const rank = space.distance(from.cells[0], to.cells[0]) - urgency * (space.width + space.depth);
      if (rank < lowest) [best, lowest] = [link, rank];
    }
    return best;
  }

  #placeLink(link: GraphLink): boolean {
    const { arrangement } = this;
    const route = routeLink(arrangement, link, this.#options, this.#random);
    if (route && arrangement.addRoute(link, route)) return true;
    if (!link.spec.isOptional) return false;
    for (let member = link; !this.#dropped.has(member); member = member.image) this.#dropped.add(member);
    return true;
  }

  #findUnderlinked(): GraphRoom | undefined {
    const { graph, routes, rooms } = this.arrangement;
    return graph.rooms.find((room) => {
      const count = room.links.filter((link) => routes.has(link)).length;
      return Math.max(count, rooms.get(room)?.gates?.length ?? 0) < (room.spec.minLinks ?? 0);
    });
  }

  /** If it fits nowhere with all its links, it goes near its target. Its links then have to make their own way. */
  #placeLinkedRoom(room: GraphRoom): boolean {
    const links = this.#linksToPlaced(room);
    const isSpreadOut = this.#isTangled && this.#targets.has(room);
    if (!isSpreadOut && this.#placeRoom(room, links)) return true;
    return (
      this.#options.mayClimb && (isSpreadOut || this.#failures.has(room.owner)) && this.#placeRoom(room, [])
    );
  }

  #placeRoom(room: GraphRoom, links: readonly GraphLink[]): boolean {
    const { arrangement } = this;
    const { mayClimb } = this.#options;
    const positions = findPositions(arrangement, room, this.#wishFor(room, links), this.#random);
    let tries = POSITIONS_TRIED;
    for (const position of positions) {
      const placed = takeCells(arrangement, room, position);
      if (!placed || !arrangement.addRoom(room, placed)) continue;
      const isRouted = links.every((link) => {
        if (arrangement.routes.has(link)) return true;

        const route = routeLink(
          arrangement,
          link,
          { mayClimb, expectedLength: position.reach },
          this.#random,
        );
        return route && arrangement.addRoute(link, route);
      });
      if (isRouted && (links.length === 0 || !this.#findShutIn(placed.cells[0]))) return true;
      arrangement.removeRoom(room);
      if (--tries === 0) break;
    }
    return false;
  }

  #wishFor(room: GraphRoom, links: readonly GraphLink[]): RoomWish {
    const { space, graph } = this.arrangement;
    const { gap, mayClimb } = this.#options;
    const random = this.#random;
    const target = this.#targets.get(room);
    const failures = this.#failures.get(room.owner) ?? 0;
    // The more hangs from a room, the further out it goes.
    const spacing = gap * Math.max(1, target ? 1 : Math.sqrt(this.#needs[room.owner]) / SPACING_SIDE);
    const lengthFor = ({ minLength, maxLength }: GraphLink): number => {
      const extra =
        space.canCarve && random.next() < CORRIDORS.share ? random.between(1, CORRIDORS.length) : 0;
      return Math.min(maxLength, minLength + Math.max(extra, Math.floor(spacing - random.next())) + failures);
    };
    const canBeWide = room.size || room.storey === undefined || space.canHoldRooms(room.storey);
    return {
      footprints: listFootprints(
        room,
        canBeWide ? this.#sizes[room.owner] : [1, 1],
        space.facts,
        graph.draft.symmetry !== undefined && room.image === room,
      ),
      target: target ??
        (links.length === 0 ? this.#besideNeighbour(room) : undefined) ?? [space.width / 2, space.depth / 2],
      pull: this.#hasPosition(room)
        ? PULL.near
        : target || links.length === 0
          ? PULL.core
          : PULL.tree / (1 + gap),
      links: new Map(links.map((link) => [link, lengthFor(link)])),
      // Rooms on loops stay down, which leaves the space above them for links to cross in.
      mayClimb: mayClimb && (!target || this.#failures.has(room.owner)),
      linksMayClimb: mayClimb,
      suitsMarkers: this.#options.suitsMarkers(room),
    };
  }

  #besideNeighbour(room: GraphRoom): Vec2 | undefined {
    const [link] = this.#linksToPlaced(room);
    return link && knownCentre(this.arrangement, otherEnd(link, room), [1, 1]);
  }

  /** A room near a cell that no longer has the space for the rooms that are still to be linked to it. */
  #findShutIn(near: number): GraphRoom | undefined {
    const { arrangement } = this;
    for (const [room, { cells }] of arrangement.rooms) {
      if (arrangement.space.distance(cells[0], near) > RESERVE.radius) continue;
      const waiting = room.links
        .map((link) => otherEnd(link, room))
        .filter((other) => !arrangement.rooms.has(other));
      if (waiting.length === 0) continue;
      const own = (other: GraphRoom): number => this.#sizes[other.owner][0] * this.#sizes[other.owner][1];
      const needs = waiting.map((other) =>
        this.#targets.has(other) ? own(other) : this.#needs[other.owner],
      );
      const need = Math.min(
        RESERVE.most,
        needs.reduce((sum, cells) => sum + cells),
      );
      const climbs = this.#options.mayClimb || waiting.some(({ storey }) => storey !== undefined);
      const free = new FreeSpace(arrangement, room, need, climbs);
      if (free.exits < waiting.length || free.cells.length < need) return room;
    }
    return undefined;
  }

  /** Rips up what lies across the link's best way. If that does not help, moves one of its rooms. */
  #makeWayForLink(link: GraphLink): boolean {
    const { arrangement } = this;
    const movesRoom = (this.#failures.get(link.owner) ?? 0) % (MAX_RIPS + 1) === 0;
    const isLink = (owner: Owner): boolean => arrangement.linkOf(owner) !== undefined;
    const isMovable = (owner: Owner): boolean =>
      owner !== link.from.owner && owner !== link.to.owner && this.#isMovable(owner);
    const through = (mayRip: typeof isLink): Route | undefined =>
      routeLink(arrangement, link, { ...this.#options, mayRip }, this.#random);
    const route = movesRoom ? undefined : (through(isLink) ?? through(isMovable));
    if (route && arrangement.obstaclesTo(link, route).filter((owner) => this.#evict(owner)).length > 0) {
      // A link that was ripped up may have taken one of this link's rooms with it.
      if (arrangement.rooms.has(link.from) && arrangement.rooms.has(link.to))
        arrangement.addRoute(link, route);
      return true;
    }
    const ends = this.#random.shuffle([link.from, link.to]);
    return ends.some((room) => this.#evict(room.owner)) || ends.some((room) => this.#evictNeighbour(room));
  }

  /** Moves one of the rooms that it is linked to, or something that stands beside one of those. */
  #makeWayForRoom(room: GraphRoom): boolean {
    const neighbours = this.#random.shuffle(this.#linksToPlaced(room).map((link) => otherEnd(link, room)));
    const movesNeighbour = this.#random.next() < 0.4;
    return neighbours.some(
      (other) =>
        (movesNeighbour && this.#evict(other.owner)) ||
        this.#evictNeighbour(other) ||
        this.#evict(other.owner),
    );
  }

  #evictNeighbour(room: GraphRoom): boolean {
    const { space, owners, rooms } = this.arrangement;
    const around = outlineOf(rooms.get(room)?.cells ?? [], space).flatMap(([cell, face]) => {
      const next = space.beside(cell, face);
      return [next, ...SIDES.map((side) => space.beside(next, side))];
    });
    const others = new Set(
      around.map((cell) => owners[cell]).filter((owner) => owner >= 0 && owner !== room.owner),
    );
    // What takes the least with it is the likeliest to go.
    const losses = [...others].map((owner) => ({
      owner,
      loss: (this.#needs[this.#lowerEnd(owner)?.owner ?? owner] ?? 1) * this.#random.next(),
    }));
    return losses.sort((a, b) => a.loss - b.loss).some(({ owner }) => this.#evict(owner));
  }

  #isMovable(owner: Owner): boolean {
    const room = this.arrangement.roomOf(owner);
    return room ? !this.#fixed.has(room) && !hasAnchor(room) : this.arrangement.linkOf(owner) !== undefined;
  }

  /** For a link in a tree, the room that hangs from it. */
  #lowerEnd(owner: Owner): GraphRoom | undefined {
    const link = this.arrangement.linkOf(owner);
    return (
      link && [link.from, link.to].find((end) => this.#order.children.get(otherEnd(link, end))?.includes(end))
    );
  }

  /** A room goes with the rooms that hang from it. False if it cannot be moved. */
  #evict(owner: Owner): boolean {
    const { arrangement } = this;
    const [room, link] = [arrangement.roomOf(owner), arrangement.linkOf(owner)];
    if (link) {
      const child = this.#lowerEnd(owner);
      if (child) return this.#evict(child.owner);
      arrangement.removeRoute(link);
    }
    if (!room || !this.#isMovable(owner)) return link !== undefined;
    for (const member of treeFrom(room, this.#order)) arrangement.removeRoom(member);
    return true;
  }
}
