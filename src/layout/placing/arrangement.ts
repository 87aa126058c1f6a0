import { DOWN, UP } from "../../topology/space.ts";
import type { GivenFloor } from "../given-floor.ts";
import type { GraphLink, GraphRoom, IndexedGraph, Owner } from "../graph/indexed-graph.ts";
import { imageOfCell, symmetryOrder } from "../graph/symmetry.ts";
import type { Flight } from "../kit/flights.ts";
import type { CellUse } from "../read-floor.ts";
import type { LayoutSpace } from "../space.ts";
import type { Partition } from "./partitions.ts";

export const FREE: Owner = -1;
/** Not an owner: the kit or the scene allows nothing there. */
const FORBIDDEN: Owner = -2;
/** Given floor that belongs to no room or link. */
export const GIVEN: Owner = -3;

/** What the `shape` of a room or link has made of it. */
interface Shaped {
  /** The cells that are diagonal if they lie in a corner. */
  readonly cut?: readonly number[];
  readonly partitions?: readonly Partition[];
  readonly isShaped?: boolean;
}

export interface PlacedRoom extends Shaped {
  readonly cells: readonly number[];
  readonly well?: readonly number[];
  /** For a room that is one module: the variant of each of its cells. */
  readonly variants?: ReadonlyMap<number, number>;
  /** The given gates that lead into it. */
  readonly gates?: readonly number[];
}

export interface Route extends Shaped {
  /** From a cell of one room to a cell of the other, starting where its gates are. Empty for a given link that needs none. */
  readonly path: readonly number[];
  /** The cells that it takes. */
  readonly uses: ReadonlyMap<number, CellUse>;
  readonly edges: readonly (readonly [number, number])[];
}

/** The rooms and links that have been placed so far, and who owns each cell. Each change also applies to its images. */
export class Arrangement {
  readonly space: LayoutSpace;
  readonly graph: IndexedGraph;
  readonly given: GivenFloor;
  readonly rooms = new Map<GraphRoom, PlacedRoom>();
  readonly routes = new Map<GraphLink, Route>();
  /** The ways to given floor that is no part of the graph. */
  readonly spurs: Route[] = [];
  readonly owners: Int32Array;
  readonly uses: (CellUse | undefined)[];
  /** Whether floors that must not be joined need a cell between them. */
  readonly hasThickWalls: boolean;
  /** The storeys above and below a floor in which there can be no other. */
  readonly #clearance: number;
  readonly #waiting: number[];

  constructor(space: LayoutSpace, graph: IndexedGraph, given: GivenFloor, isCarved: boolean) {
    this.space = space;
    this.graph = graph;
    this.given = given;
    this.#waiting = graph.rooms.map(({ links }) => links.length);
    this.owners = new Int32Array(space.grid.cellCount).fill(FREE);
    this.uses = new Array(space.grid.cellCount).fill(undefined);
    this.hasThickWalls = !space.hasThinWalls && isCarved;
    this.#clearance = space.facts.stacks ? space.facts.headroom - 1 : space.storeys - 1;
    for (const cell of given.cells.keys()) this.#release(cell);
  }

  roomOf(owner: Owner): GraphRoom | undefined {
    return owner >= 0 ? this.graph.rooms[owner] : undefined;
  }

  linkOf(owner: Owner): GraphLink | undefined {
    return owner >= this.graph.rooms.length ? this.graph.links[owner - this.graph.rooms.length] : undefined;
  }

  /** Whether other floor must stay out of an owner's cells, and be walled off from them. */
  isWalled(owner: Owner): boolean {
    return this.graph.isExact || this.roomOf(owner)?.spec.isEnclosed === true;
  }

  /** What keeps a level floor off a cell, or `FREE`. It may come near the owners `a` and `b`. */
  obstacleToFloor(cell: number, a: Owner = FREE, b: Owner = FREE): Owner {
    if (cell < 0 || this.space.floorable[cell] === 0) return FORBIDDEN;
    const owner = this.owners[cell];
    if (owner !== FREE && (this.isWalled(owner) || this.uses[cell] !== "floor")) return owner;
    const { space } = this;
    for (let apart = 0, above = cell, below = cell; apart < this.#clearance; apart++) {
      above = space.beside(above, UP);
      below = space.beside(below, DOWN);
      if (above >= 0 && this.owners[above] !== FREE) return this.owners[above];
      if (below >= 0 && this.owners[below] !== FREE) return this.owners[below];
    }
    return owner === GIVEN ? FREE : this.#obstacleAround(cell, a, b);
  }

  /** The same for a cell of any other use, which is never shared. */
  obstacleTo(use: CellUse, cell: number, a: Owner = FREE, b: Owner = FREE): Owner {
    if (use === "floor") return this.obstacleToFloor(cell, a, b);
    if (cell < 0) return FORBIDDEN;
    if (this.owners[cell] !== FREE) return this.owners[cell];
    if (use === "gate") return this.obstacleToFloor(cell, a, b);
    const { space } = this;
    if (use !== "well" && !space.mayHold(cell, use === "stairs" ? space.facts.isStairs : space.facts.isShaft))
      return FORBIDDEN;
    // A floor under stairs needs its headroom.
    for (let down = 1, below = cell; use === "stairs" && down < space.facts.headroom; down++) {
      below = space.beside(below, DOWN);
      if (below >= 0 && this.owners[below] !== FREE) return this.owners[below];
    }
    return this.#obstacleAround(cell, a, b);
  }

  /** Whether nothing is in the way of a flight that starts from a cell. */
  fitsFlight({ steps, well }: Flight, from: number, a: Owner, b: Owner = FREE): boolean {
    const { space, owners } = this;
    for (const step of steps)
      if (this.obstacleTo("stairs", space.offset(from, step), a, b) !== FREE) return false;
    for (const above of well) {
      const cell = space.offset(from, above);
      if (cell >= 0 && owners[cell] !== FREE) return false;
    }
    return true;
  }

  /** Whether a cell lies in the thick wall round an owner's cells. */
  isInWallOf(cell: number, owner: Owner): boolean {
    return (
      this.hasThickWalls &&
      this.isWalled(owner) &&
      this.space.ring(cell).some((near) => this.owners[near] === owner)
    );
  }

  /** False, with nothing changed, if one of its images does not fit. */
  addRoom(room: GraphRoom, placed: PlacedRoom): boolean {
    let [member, own] = [room, placed];
    for (let turn = 0; turn < symmetryOrder(this.graph.draft.symmetry); turn++) {
      const known = this.rooms.get(member);
      const fits = known
        ? own.cells.every((cell) => known.cells.includes(cell))
        : turn === 0 ||
          (own.cells.every((cell) => this.obstacleToFloor(cell) === FREE) && this.#isInPlace(member, own));
      if (!fits) {
        this.removeRoom(room);
        return false;
      }
      if (!known) this.setRoom(member, own);
      [member, own] = [member.image, { cells: own.cells.map((cell) => this.imageOf(cell)) }];
    }
    return true;
  }

  /** Without its images. */
  setRoom(room: GraphRoom, placed: PlacedRoom): void {
    this.rooms.set(room, placed);
    for (const cell of placed.cells) this.#claim(cell, room.owner, "floor");
    for (const cell of placed.well ?? []) this.#claim(cell, room.owner, "well");
  }

  /** Its links stay, so it must keep the cells that they lead to. */
  reshapeRoom(room: GraphRoom, placed: PlacedRoom): void {
    for (const cell of this.rooms.get(room)?.cells ?? []) this.#release(cell);
    this.setRoom(room, placed);
  }

  /** With its links. */
  removeRoom(room: GraphRoom): void {
    const placed = this.rooms.get(room);
    if (!placed) return;
    for (const link of room.links) this.removeRoute(link);
    for (const cell of [...placed.cells, ...(placed.well ?? [])]) this.#release(cell);
    this.rooms.delete(room);
    this.removeRoom(room.image);
  }

  /** False, with nothing changed, if it or one of its images does not fit. */
  addRoute(link: GraphLink, route: Route): boolean {
    let [member, own] = [link, route];
    for (let turn = 0; turn < symmetryOrder(this.graph.draft.symmetry); turn++) {
      const known = this.routes.get(member);
      const fits = known
        ? !this.graph.isExact || [...own.uses.keys()].every((cell) => known.uses.has(cell))
        : this.obstaclesTo(member, own).length === 0;
      if (!fits) {
        this.removeRoute(link);
        return false;
      }
      if (!known) this.setRoute(member, own);
      [member, own] = [member.image, this.#imageOfRoute(own)];
    }
    return true;
  }

  removeRoute(link: GraphLink): void {
    const route = this.routes.get(link);
    if (!route) return;
    for (const cell of route.uses.keys()) if (this.owners[cell] === link.owner) this.#release(cell);
    this.routes.delete(link);
    for (const { owner } of [link.from, link.to]) this.#waiting[owner]++;
    this.removeRoute(link.image);
  }

  obstaclesTo({ from, to }: GraphLink, { uses }: Route): Owner[] {
    const obstacles = [...uses].map(([cell, use]) => this.obstacleTo(use, cell, from.owner, to.owner));
    return [...new Set(obstacles)].filter((owner) => owner !== FREE);
  }

  /** Shared cells stay with their first owner. */
  claimAll(owner: Owner, { uses }: Route): void {
    for (const [cell, use] of uses) if (this.owners[cell] === FREE) this.#claim(cell, owner, use);
  }

  /** For a room, how many of its links have no route yet. */
  countWaiting(owner: Owner): number {
    return this.#waiting[owner] ?? 0;
  }

  /** Without its images. */
  setRoute(link: GraphLink, route: Route): void {
    this.routes.set(link, route);
    this.claimAll(link.owner, route);
    for (const { owner } of [link.from, link.to]) this.#waiting[owner]--;
  }

  /** Whether a link may leave a room's cell by this side. */
  mayLeave(cell: number, face: number): boolean {
    const room = this.roomOf(this.owners[cell]);
    const variant = room?.spec.module === undefined ? undefined : this.rooms.get(room)?.variants?.get(cell);
    return variant === undefined || (this.space.facts.openSides[variant] & (1 << face)) !== 0;
  }

  imageOf(cell: number): number {
    return imageOfCell(this.graph.draft.symmetry, cell, this.space);
  }

  #isInPlace({ spec: { at } }: GraphRoom, { cells }: PlacedRoom): boolean {
    const [left, , top] = this.space.boundsOf(cells);
    return !at || (left === at[0] && top === at[1]);
  }

  #imageOfRoute({ path, uses, edges }: Route): Route {
    return {
      path: path.map((cell) => this.imageOf(cell)),
      uses: new Map([...uses].map(([cell, use]) => [this.imageOf(cell), use])),
      edges: edges.map(([a, b]) => [this.imageOf(a), this.imageOf(b)]),
    };
  }

  #obstacleAround(cell: number, a: Owner, b: Owner): Owner {
    if (!this.hasThickWalls) return FREE;
    let found = FREE;
    const ring = this.space.ring(cell);
    for (let at = 0; at < ring.length; at++) {
      const owner = this.owners[ring[at]];
      if (owner === FREE || owner === a || owner === b || !this.isWalled(owner)) continue;
      // A room is the greater obstacle, since a link can be ripped up.
      if (!this.linkOf(owner)) return owner;
      found = owner;
    }
    return found;
  }

  #claim(cell: number, owner: Owner, use: CellUse): void {
    this.owners[cell] = owner;
    this.uses[cell] = use;
  }

  #release(cell: number): void {
    const given = this.given.cells.get(cell);
    this.owners[cell] = given ? GIVEN : FREE;
    this.uses[cell] = given && (given.use ?? (this.space.floorable[cell] ? "floor" : "stairs"));
  }
}
