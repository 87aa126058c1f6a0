import type { NavMesh } from "recast-navigation";
import { Vector3, type Vector3Like } from "three";
import { InputError } from "../errors/input-error.ts";
import type { Level } from "../level/placements.ts";
import { listReferences } from "../navigation/detour.ts";
import { type DoorPlace, findDoorPlaces } from "../navigation/door-places.ts";
import type { Navmesh } from "../navigation/navmesh.ts";
import type { Vec3 } from "../topology/space.ts";
import { groupIndices } from "../util/grouping.ts";

/** One door. Lengths are in metres, in the level's own space, and describe it when it is shut. */
export interface LevelDoor {
  /** Whether a marker tagged "door" stands at it. It opens all the same: the game decides who may open it. */
  readonly needsKey: boolean;
  /** That marker's name, such as "Lock 1", which its key has too. */
  readonly name?: string;
  readonly cell: Vec3;
  /** The middle of its base. */
  readonly position: Vector3;
  readonly hinge: Vector3;
  /** In radians about +Y. Turned by it, +x runs from the hinge across the doorway, and +z leads through. */
  readonly heading: number;
  /** Its width, height and thickness. */
  readonly size: Vector3;
  readonly isOpen: boolean;
  /** How far the leaf has swung from where it is shut, in radians about +Y. */
  readonly angle: number;
  /** With `awayFrom`, the leaf swings away from that point. */
  open(awayFrom?: Vector3Like): void;
  shut(): void;
}

export interface LevelDoorsOptions {
  /** How many seconds a leaf takes to swing. With more than 0, call `update` in every frame. @default 0 */
  readonly swingTime?: number;
}

const OPEN_ANGLE = Math.PI / 2;

/**
 * The doors of a level, and whether each is open. They start shut. Give them to a `LevelObject`, a `LevelCollider`, a
 * `LevelMap` or a Rapier body, and all of those follow each door.
 *
 * @example
 * const doors = new LevelDoors(level);
 * const object = new LevelObject(level, { doors });
 * doors.nearest(new Vector3(10, 0, 6), 2)?.open();
 */
export class LevelDoors {
  readonly level: Level;
  readonly #doors: readonly SwingingDoor[];
  readonly #swingTime: number;
  readonly #listeners = new Set<(door: LevelDoor) => void>();
  /** @internal In the order of `all`. */
  readonly places: readonly DoorPlace[];

  constructor(level: Level, { swingTime = 0 }: LevelDoorsOptions = {}) {
    if (!(swingTime >= 0))
      throw new InputError(`"swingTime" must be 0 or more seconds, and is ${swingTime}.`);
    this.level = level;
    this.#swingTime = swingTime;
    this.places = findDoorPlaces(level);
    this.#doors = this.places.map((place) => new SwingingDoor(place, (door) => this.#onChange(door)));
  }

  /** The order is always the same for one level, so an index can be saved or sent to other players. */
  get all(): readonly LevelDoor[] {
    return this.#doors;
  }

  /** The nearest door, if one is `within` this many metres. */
  nearest(point: Vector3Like, within = Infinity): LevelDoor | undefined {
    const distanceTo = ({ position }: LevelDoor): number => position.distanceTo(point);
    return this.#doors
      .filter((door) => distanceTo(door) <= within)
      .sort((a, b) => distanceTo(a) - distanceTo(b))[0];
  }

  /** Calls `listener` whenever a door opens or shuts, until the function that this returns is called. */
  subscribe(listener: (door: LevelDoor) => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** Swings the leaves on. Returns whether any moved. */
  update(seconds: number): boolean {
    const most = this.#swingTime > 0 ? (OPEN_ANGLE * seconds) / this.#swingTime : Infinity;
    return this.#doors.filter((door) => door.swing(most)).length > 0;
  }

  /**
   * Keeps Detour's paths and crowds out of shut doors. `detour` is what `toDetour(navmesh)` gave. Call the function
   * that this returns before you destroy it.
   */
  blockDetour(detour: NavMesh, navmesh: Navmesh): () => void {
    const references = listReferences(detour, navmesh.tiles);
    const polygonsOf = groupIndices(navmesh.polygons, ({ door }) => this.all[door ?? -1]);
    const flags = references.map((reference) => detour.getPolyFlags(reference).flags);
    const follow = (door: LevelDoor, isOpen = door.isOpen): void => {
      // Detour's queries skip a polygon that has no flag.
      for (const at of polygonsOf.get(door) ?? [])
        detour.setPolyFlags(references[at], isOpen ? flags[at] : 0);
    };
    for (const door of this.all) follow(door);
    const unsubscribe = this.subscribe(follow);
    return () => {
      unsubscribe();
      for (const door of this.all) follow(door, true);
    };
  }

  #onChange(door: SwingingDoor): void {
    if (this.#swingTime === 0) door.swing(Infinity);
    for (const listener of [...this.#listeners]) listener(door);
  }
}

/** Doors of another level would stand in the wrong places, and block the wrong polygons. */
export function expectDoorsOf(level: Level, doors: LevelDoors | undefined): void {
  if (doors && (doors.level.placements !== level.placements || doors.level.kit !== level.kit))
    throw new InputError("These doors belong to another level. Make them with `new LevelDoors(level)`.");
}

class SwingingDoor implements LevelDoor {
  readonly needsKey: boolean;
  readonly name?: string;
  readonly cell: Vec3;
  readonly position: Vector3;
  readonly hinge: Vector3;
  readonly heading: number;
  readonly size: Vector3;
  readonly #onChange: (door: SwingingDoor) => void;
  #angle = 0;
  #target = 0;

  constructor(place: DoorPlace, onChange: (door: SwingingDoor) => void) {
    const { marker, cell, position, hinge, across, width, height, thickness } = place;
    this.needsKey = marker !== undefined;
    this.name = marker?.name;
    this.cell = cell;
    this.position = new Vector3(...position);
    this.hinge = new Vector3(...hinge);
    this.heading = Math.atan2(-across[2], across[0]);
    this.size = new Vector3(width, height, thickness);
    this.#onChange = onChange;
  }

  get isOpen(): boolean {
    return this.#target !== 0;
  }

  get angle(): number {
    return this.#angle;
  }

  open(awayFrom?: Vector3Like): void {
    if (this.isOpen) return;
    const front = new Vector3(Math.sin(this.heading), 0, Math.cos(this.heading));
    const isBehind = awayFrom !== undefined && front.dot(this.position.clone().sub(awayFrom)) > 0;
    this.#target = isBehind ? -OPEN_ANGLE : OPEN_ANGLE;
    this.#onChange(this);
  }

  shut(): void {
    if (!this.isOpen) return;
    this.#target = 0;
    this.#onChange(this);
  }

  /** Turns the leaf by `most` radians at most, and says whether it had to. */
  swing(most: number): boolean {
    const left = this.#target - this.#angle;
    this.#angle = Math.abs(left) <= most ? this.#target : this.#angle + Math.sign(left) * most;
    return left !== 0;
  }
}
