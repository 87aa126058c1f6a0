import { Group, type Object3D } from "three";
import { InputError } from "../errors/input-error.ts";
import type { Placement } from "../level/placements.ts";
import type { LevelDoor } from "../query/doors.ts";
import type { SwapRule } from "../query/swaps.ts";
import type { Vec3 } from "../topology/space.ts";
import type { Picture, ReplacedMarker } from "./picture.ts";

/**
 * By the name or tag of what is replaced, what stands in its place. With `whole`, nothing stays of a module, not even
 * its floor.
 */
export type Replacements<With> = Readonly<
  Record<string, With | { readonly with: With; readonly whole: true }>
>;

/** An object to clone for each place, or a function that makes one. Null leaves the place empty. */
export type ObjectSource = Object3D | ((marker: ReplacedMarker) => Object3D | null) | null;

export function readReplacements<With>(replacements: Replacements<With>): (SwapRule & { source: With })[] {
  return Object.entries(replacements).map(([word, value]) =>
    typeof value === "object" && value !== null && "with" in value
      ? { word, whole: value.whole === true, source: value.with }
      : { word, whole: false, source: value },
  );
}

/** Keys that are the same for what stays from one level to the next. `origin` is that of a part of an endless world. */
export function byPlace(
  replaced: Picture["replaced"],
  origin: Vec3,
): Map<string, Picture["replaced"][number]> {
  const keyed = new Map<string, Picture["replaced"][number]>();
  for (const each of replaced) {
    const { position, quaternion, placement, name } = each.marker;
    const pose = [...position.toArray().map((at, axis) => at + origin[axis]), ...quaternion.toArray()];
    let key = JSON.stringify([
      each.word,
      name,
      placement.module,
      pose.map((value) => Math.round(value * 1000)),
    ]);
    while (keyed.has(key)) key += "+";
    keyed.set(key, each);
  }
  return keyed;
}

interface Holder {
  readonly group: Group;
  readonly placement: Placement;
  readonly door?: LevelDoor;
}

/** The game's own objects, each in a group that stands where the replaced thing stood. */
export class ReplacementObjects {
  readonly root = Object.assign(new Group(), { name: "Replacements" });
  readonly rules: readonly (SwapRule & { source: ObjectSource })[];
  #byKey = new Map<string, Holder>();

  constructor(replacements: Replacements<ObjectSource>) {
    this.rules = readReplacements(replacements);
    for (const { word, source } of this.rules)
      if (source !== null && typeof source !== "function" && !source?.isObject3D)
        throw new InputError(
          `The replacement for ${JSON.stringify(word)} must be an Object3D, a function or null.`,
        );
  }

  /** An object lasts as long as what it replaces stays. */
  update(replaced: Picture["replaced"], origin: Vec3): void {
    const wanted = new Map<string, Holder>();
    for (const [key, { word, marker }] of byPlace(replaced, origin)) {
      const { position, quaternion, placement, door } = marker;
      const known = this.#byKey.get(key);
      const group = known && known.door === door ? known.group : this.#create(word, marker);
      if (!group) continue;
      group.position.copy(position);
      group.quaternion.copy(quaternion);
      wanted.set(key, { group, placement, door });
    }
    for (const [key, { group }] of this.#byKey)
      if (wanted.get(key)?.group !== group) group.removeFromParent();
    this.#byKey = wanted;
  }

  followDoors(): void {
    for (const { group, door } of this.#byKey.values())
      if (door) group.rotation.set(0, door.heading + door.angle, 0);
  }

  /** The placement that this object stands in for, or is inside the stand-in of. */
  placementOf(object: Object3D): Placement | undefined {
    let group: Object3D | null = object;
    while (group && group.parent !== this.root) group = group.parent;
    return group ? [...this.#byKey.values()].find((holder) => holder.group === group)?.placement : undefined;
  }

  #create(word: string, marker: ReplacedMarker): Group | undefined {
    const source = this.rules.find((rule) => rule.word === word)?.source;
    const object = typeof source === "function" ? source(marker) : source?.clone();
    if (!object) return undefined;
    const group = Object.assign(new Group(), { name: word }).add(object);
    this.root.add(group);
    return group;
  }
}
