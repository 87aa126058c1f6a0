import { Vector3, type Vector3Like } from "three";
import { InputError } from "../errors/input-error.ts";
import { didYouMean } from "../errors/suggestion.ts";
import type { Level } from "../level/placements.ts";
import type { Navmesh } from "../navigation/navmesh.ts";
import { centreOf } from "../navigation/polygon.ts";
import { Random } from "../solver/random.ts";
import type { Seed } from "../solver/seed.ts";
import type { Vec3 } from "../topology/space.ts";
import { expectDoorsOf, type LevelDoor, type LevelDoors } from "./doors.ts";
import { markersOf } from "./markers.ts";
import { type MapPath, PathFinder } from "./path-finder.ts";
import type { PlacedMarker } from "./placed-marker.ts";
import { createRoomFinder } from "./room-finder.ts";
import { connectRooms, findStartCells, type MapRoom, stepsOfGraph, stepsOfNavmesh } from "./rooms.ts";
import { scatterOn } from "./scatter.ts";

/** In metres, in the level's own space. */
export type MapPoint = Vector3Like | Vec3;

export interface LevelMapOptions {
  /** The level's navmesh. Paths and points need it, and rooms and markers do not. */
  readonly navmesh?: Navmesh;
  /** Shut ones then stop paths. Without them, every door is open. */
  readonly doors?: LevelDoors;
}

export interface FindPathOptions {
  /** How far to the side of the navmesh a point may be, in metres. @default three times the agent's radius */
  readonly reach?: number;
  /** Take every door for open. @default false */
  readonly ignoreDoors?: boolean;
}

export interface ScatterOptions extends Pick<FindPathOptions, "ignoreDoors"> {
  /** @default 1 */
  readonly seed?: Seed;
  /** The least distance between two points, in metres. @default 0 */
  readonly spacing?: number;
  /** The id of the room that the points lie in, or the ids of several. @default anywhere, corridors too */
  readonly room?: string | readonly string[];
  /** Where they can be reached from. @default the entrance, a spawn, the first room, or else the largest floor */
  readonly from?: MapPoint;
  /** Refuses a point by returning false. */
  readonly where?: (point: Vector3) => boolean;
}

/** In agent radii. It reaches from the middle of a chest to the floor beside it. */
const REACH = 3;

/**
 * Answers a game's questions about a level: its rooms, its markers, and where the agent can walk. It works each thing
 * out when it is first asked, and needs no WebAssembly.
 *
 * @example
 * const map = new LevelMap(level, { navmesh: await buildNavmesh(level) });
 * const [a, b] = map.scatter(2, { seed: 7, spacing: 10 });
 * console.log(map.roomAt(a)?.depth, map.findPath(a, b).length);
 */
export class LevelMap {
  readonly level: Level;
  readonly #options: LevelMapOptions;
  #graph?: ReturnType<typeof connectRooms>;
  #findRoom?: ReturnType<typeof createRoomFinder>;
  #finder?: PathFinder;
  #roomOfPolygon?: (string | undefined)[];

  constructor(level: Level, options: LevelMapOptions = {}) {
    expectDoorsOf(level, options.doors);
    this.level = level;
    this.#options = options;
  }

  /** In the order of the level's graph. A level that was not laid out from a graph has none. */
  get rooms(): readonly MapRoom[] {
    return this.#connect().rooms;
  }

  /** The fewest rooms that lead from the entrance or a spawn to the exit, an objective, or else the deepest room. */
  get mainPath(): readonly MapRoom[] {
    return this.#connect().mainPath;
  }

  /** The room with this id. It is an error if there is none. */
  room(id: string): MapRoom {
    const { byId } = this.#connect();
    const room = byId.get(id);
    if (room) return room;
    throw new InputError(`The level has no room ${JSON.stringify(id)}.${didYouMean(`${id}`, byId.keys())}`);
  }

  /** The room that a point is in or above. Undefined in a corridor, and outside. */
  roomAt(point: MapPoint): MapRoom | undefined {
    const id = this.#roomIdAt(toVec3(point));
    return id === undefined ? undefined : this.room(id);
  }

  /** The markers with this tag, and the nodes, props and parts with this tag or name. See `markersOf`. */
  markers(tag?: string): PlacedMarker[] {
    return markersOf(this.level, tag);
  }

  /** The nearest spot where the agent can stand, if there is one within `reach`. */
  floorNear(point: MapPoint, options: FindPathOptions = {}): Vector3 | undefined {
    const spot = this.#paths().locate(toVec3(point), this.#reach(options), this.#doors(options));
    return spot && new Vector3(...spot.point);
  }

  /** The shortest way from one point to another, or the part of it that can be walked. */
  findPath(from: MapPoint, to: MapPoint, options: FindPathOptions = {}): MapPath {
    return this.#paths().findPath(toVec3(from), toVec3(to), this.#reach(options), this.#doors(options));
  }

  /** Random points that the agent can walk to, none in a door. There are fewer than `count` if no more fit. */
  scatter(count: number, options: ScatterOptions = {}): Vector3[] {
    const { seed = 1, spacing = 0, room, where } = options;
    if (!Number.isInteger(count) || count < 0)
      throw new InputError(`The number of points must be a whole number, and is ${count}.`);
    expectLength("spacing", spacing);
    const random = new Random(seed);
    const rooms = room === undefined ? undefined : [room].flat().map((id) => this.room(id).id);
    const isInRooms = (id: string | undefined): boolean => !rooms || rooms.some((wanted) => wanted === id);
    const paths = this.#paths();
    const start = this.#startPolygon(options);
    const reachable = start === undefined ? new Set() : paths.reachableFrom(start, this.#doors(options));
    const floor = paths.polygons.filter(
      ({ door }, at) =>
        reachable.has(at) && door === undefined && (!rooms || isInRooms(this.#roomsOfPolygons()[at])),
    );
    const accepts = (point: Vec3): boolean =>
      (!rooms || isInRooms(this.#roomIdAt(point))) && (where?.(new Vector3(...point)) ?? true);
    return scatterOn(floor, { count, spacing, accepts }, random).map((point) => new Vector3(...point));
  }

  #startPolygon({ from, ...options }: ScatterOptions): number | undefined {
    const [paths, doors] = [this.#paths(), this.#doors(options)];
    if (from) {
      const spot = paths.locate(toVec3(from), this.#reach({}), doors);
      if (spot) return spot.polygon;
      throw new InputError(`There is no floor near "from", which is [${toVec3(from).join(", ")}].`);
    }
    return paths.findMainFloor(findStartCells(this.level));
  }

  #connect(): ReturnType<typeof connectRooms> {
    if (this.#graph) return this.#graph;
    const hasRooms = this.level.placements.some(({ room }) => room !== undefined);
    const steps = hasRooms
      ? (stepsOfGraph(this.level) ?? stepsOfNavmesh(this.#paths().polygons, this.#roomsOfPolygons()))
      : [];
    this.#graph = connectRooms(this.level, steps);
    return this.#graph;
  }

  #roomIdAt(point: Vec3): string | undefined {
    this.#findRoom ??= createRoomFinder(this.level);
    return this.#findRoom(point);
  }

  #roomsOfPolygons(): readonly (string | undefined)[] {
    this.#roomOfPolygon ??= this.#paths().polygons.map((polygon) => this.#roomIdAt(centreOf(polygon)));
    return this.#roomOfPolygon;
  }

  #paths(): PathFinder {
    const { navmesh } = this.#options;
    const { topology } = this.level;
    if (topology) throw new InputError(`This needs a navmesh, and a level on a ${topology.type} has none.`);
    if (!navmesh)
      throw new InputError(
        "This needs the level's navmesh. Load the level with `navmesh: true`, and give it to the map.",
      );
    this.#finder ??= new PathFinder(this.level, navmesh);
    return this.#finder;
  }

  #doors({ ignoreDoors }: FindPathOptions): readonly LevelDoor[] {
    return ignoreDoors ? [] : (this.#options.doors?.all ?? []);
  }

  #reach({ reach = REACH * this.level.kit.agent.radius }: FindPathOptions): number {
    expectLength("reach", reach);
    return reach;
  }
}

function expectLength(option: string, metres: number): void {
  if (!(metres >= 0)) throw new InputError(`"${option}" must be 0 or more metres, and is ${metres}.`);
}

function toVec3(point: MapPoint): Vec3 {
  const vector: Vec3 = "x" in point ? [point.x, point.y, point.z] : point;
  if ([0, 1, 2].every((axis) => Number.isFinite(vector[axis]))) return vector;
  throw new InputError(`A point needs three finite numbers, and this one is [${vector.join(", ")}].`);
}
