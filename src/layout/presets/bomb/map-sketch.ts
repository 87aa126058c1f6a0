import type { LinkType, Vec2, Waypoint } from "../../../level/room-graph.ts";
import { listStations, type Station } from "../../placing/stations.ts";
import { type Trace, traceLink } from "../../placing/trace-link.ts";
import type { LayoutSpace } from "../../space.ts";
import type { Spot } from "./skeleton.ts";
import type { MapStyle } from "./style.ts";

/** The cells that stay free along the level's sides. */
const MARGIN = 2;

/** In cells, from the one with the lowest x and z. */
export interface Plot {
  readonly at: Vec2;
  readonly size: Vec2;
}

export interface SketchRoom extends Plot, Pick<Spot, "id" | "zone" | "district"> {
  readonly columns: ReadonlySet<number>;
  /** In flights of stairs. Only the differences count. */
  height: number;
}

export interface SketchLink {
  readonly from: SketchRoom;
  readonly to: SketchRoom;
  readonly width: number;
  readonly via: readonly Waypoint[];
  readonly trace: Trace;
  readonly stations: readonly Station[];
  readonly kind?: LinkType;
  /** The height at which it crosses another link. */
  readonly crossing?: number;
}

/** A map seen from above while it is drawn. It keeps all that is in it apart, so that the layout can build it as it is. */
export class MapSketch {
  readonly space: LayoutSpace;
  readonly style: MapStyle;
  readonly rooms: SketchRoom[] = [];
  readonly links: SketchLink[] = [];
  readonly #owners: (SketchRoom | SketchLink | undefined)[];

  constructor(space: LayoutSpace, style: MapStyle) {
    this.space = space;
    this.style = style;
    this.#owners = new Array(space.width * space.depth).fill(undefined);
  }

  /** The nearest whole number of cells, and at least one. */
  toCells(metres: number): number {
    return Math.max(1, Math.round(metres / this.cellWidth));
  }

  get cellWidth(): number {
    return this.space.facts.compiled.kit.cellSize[0];
  }

  room(id: string): SketchRoom | undefined {
    return this.rooms.find((room) => room.id === id);
  }

  linksOf(room: SketchRoom): SketchLink[] {
    return this.links.filter(({ from, to }) => from === room || to === room);
  }

  /** Whether a room could lie there, with a wall between it and everything but `beside`. */
  isFree({ at: [left, near], size: [width, depth] }: Plot, beside?: SketchRoom): boolean {
    const { space } = this;
    for (let z = near - 1; z <= near + depth; z++) {
      for (let x = left - 1; x <= left + width; x++) {
        const column = space.at(x, 0, z);
        const owner = this.#owners[column];
        const isWall = x < left || z < near || x === left + width || z === near + depth;
        if (isWall ? owner && owner !== beside : owner || !this.#isInside(column)) return false;
      }
    }
    return true;
  }

  addRoom(room: Omit<SketchRoom, "columns">): SketchRoom {
    const { at, size } = room;
    const added = { ...room, columns: new Set(this.space.rectangle(at[0], 0, at[1], size[0], size[1])) };
    for (const column of added.columns) this.#owners[column] = added;
    this.rooms.push(added);
    return added;
  }

  /** With its links. */
  removeRoom(room: SketchRoom): void {
    for (const link of this.linksOf(room)) {
      for (const column of link.trace.columns) this.#owners[column] = undefined;
      this.links.splice(this.links.indexOf(link), 1);
    }
    for (const column of room.columns) this.#owners[column] = undefined;
    this.rooms.splice(this.rooms.indexOf(room), 1);
  }

  /** A link along these points, unless it comes near anything but its own rooms and `crossed`. Nothing is changed yet. */
  tryLink(
    from: SketchRoom,
    to: SketchRoom,
    width: number,
    via: readonly Waypoint[],
    crossed?: SketchLink,
  ): SketchLink | undefined {
    const { space } = this;
    const trace = traceLink(space, { via, width }, from.columns, to.columns);
    space.work += trace?.columns.size ?? 1;
    const isClear = (column: number): boolean => {
      const owner = this.#owners[column];
      return !owner || owner === from || owner === to || owner === crossed;
    };
    for (const column of trace?.columns ?? []) {
      const isApart = space.hasThinWalls || space.ring(column).every(isClear);
      if (!this.#isInside(column) || !isClear(column) || !isApart) return undefined;
    }
    return (
      trace && { from, to, width, via, trace, stations: listStations(space, trace, from.columns, to.columns) }
    );
  }

  addLink(link: SketchLink): void {
    for (const column of link.trace.columns) this.#owners[column] ??= link;
    this.links.push(link);
  }

  /** How many of the kit's shortest flights fit into these stations. */
  countFlights(stations: readonly Station[]): number {
    const length = this.shortestFlight;
    let [count, run] = [0, 0];
    for (const [at, { face, columns }] of stations.entries()) {
      const goesOn =
        run > 0 && face === stations[at - 1].face && columns.length === stations[at - 1].columns.length;
      run = face === undefined ? 0 : goesOn ? run + 1 : 1;
      if (run === length) [count, run] = [count + 1, 0];
    }
    return count;
  }

  get shortestFlight(): number {
    return Math.min(...this.space.facts.flights.map(({ steps }) => steps.length));
  }

  #isInside(column: number): boolean {
    const { space } = this;
    const [x, z] = [space.x(column), space.z(column)];
    const isWithinMargin = Math.min(x, z, space.width - 1 - x, space.depth - 1 - z) >= MARGIN;
    return column >= 0 && isWithinMargin && space.floorable[space.at(x, space.floorStoreys[0], z)] === 1;
  }
}

/** Gives a function that makes a point of its coordinates along this axis, x (0) or z (1), and across it. */
export function pointsAlong(axis: number): (along: number, across: number) => Vec2 {
  return (along, across) => (axis === 0 ? [along, across] : [across, along]);
}

export function centreOf({ at, size }: Plot): Vec2 {
  return [at[0] + size[0] / 2, at[1] + size[1] / 2];
}
