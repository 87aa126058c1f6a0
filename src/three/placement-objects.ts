import { Group, type Object3D } from "three";
import { type Batch, hasProperties } from "../level/batches.ts";
import type { Level, Placement } from "../level/placements.ts";
import type { Vec3 } from "../topology/space.ts";
import type { BatchShapes } from "./batch-shapes.ts";
import { NearestLights } from "./nearest-lights.ts";
import { PlacementObject } from "./placement-object.ts";

/** The objects of all the placements that need one. An object lasts as long as its placement does. */
export class PlacementObjects {
  readonly root = Object.assign(new Group(), { name: "Placements" });
  readonly #shapes: BatchShapes;
  readonly #shadows: boolean;
  readonly #lights: NearestLights;
  #byKey = new Map<string, PlacementObject>();
  readonly #byPlacement = new Map<Placement, PlacementObject>();
  readonly #placementsByGroup = new Map<Object3D, Placement>();

  constructor(shapes: BatchShapes, shadows: boolean, maxLights: number) {
    this.#shapes = shapes;
    this.#shadows = shadows;
    this.#lights = new NearestLights(maxLights);
    this.root.add(this.#lights);
  }

  get isEmpty(): boolean {
    return this.#byKey.size === 0;
  }

  /** `origin` is where the level's corner lies in its endless world, so that cells can be told apart as it moves. */
  update(level: Level, batches: readonly Batch[], origin: Vec3): void {
    const corner = origin.map((at, axis) => Math.round(at / level.kit.cellSize[axis]));
    const wanted = new Map<string, PlacementObject>();
    this.#byPlacement.clear();
    this.#placementsByGroup.clear();
    for (const batch of batches.filter(hasProperties)) {
      for (const placement of batch.placements) {
        const { cell, turns, pass, offset } = placement;
        const key = `${cell.map((at, axis) => at + corner[axis])} ${turns} ${pass} ${offset} ${batch.key}`;
        const object = wanted.get(key) ?? this.#byKey.get(key) ?? this.#add(batch);
        object.moveTo(level, placement);
        wanted.set(key, object);
        this.#byPlacement.set(placement, object);
        this.#placementsByGroup.set(object.group, placement);
      }
    }
    this.#replaceWith(wanted);
  }

  clear(): void {
    this.#byPlacement.clear();
    this.#placementsByGroup.clear();
    this.#replaceWith(new Map());
  }

  of(placement: Placement): PlacementObject | undefined {
    return this.#byPlacement.get(placement);
  }

  /** The placement whose group this object is, or is in. */
  placementOf(object: Object3D | null): Placement | undefined {
    return object ? (this.#placementsByGroup.get(object) ?? this.placementOf(object.parent)) : undefined;
  }

  /** Whether any placement's nodes had to be separated from its body. */
  separateChanged(): boolean {
    let isAny = false;
    for (const object of this.#byKey.values()) if (object.separateIfChanged()) isAny = true;
    return isAny;
  }

  #add(batch: Batch): PlacementObject {
    const object = new PlacementObject(batch, this.#shapes, this.#shadows);
    this.root.add(object.group);
    return object;
  }

  #replaceWith(wanted: Map<string, PlacementObject>): void {
    for (const [key, { group }] of this.#byKey) if (!wanted.has(key)) group.removeFromParent();
    this.#byKey = wanted;
    this.#lights.setLights([...wanted.values()].flatMap(({ lights }) => lights));
  }
}
