import type { Module } from "../../kit/kit.ts";
import { FURNISHING, type Prop } from "../../kit/props/prop.ts";
import { centreOfCell } from "../../level/cells.ts";
import type { Level, Placement } from "../../level/placements.ts";
import { positionOf } from "../../level/poses.ts";
import type { Random } from "../../solver/random.ts";
import type { Vec3 } from "../../topology/space.ts";
import { addToGroup } from "../../util/grouping.ts";
import { bucketKey } from "./surface-map.ts";

interface TakenCircle {
  readonly x: number;
  readonly z: number;
  readonly radius: number;
}

const radii = new WeakMap<Module, number>();

/** How far a prop reaches from its origin, whichever way it is turned. */
export function reachOf(module: Module): number {
  const known = radii.get(module);
  if (known !== undefined) return known;
  let furthest = 0;
  for (const { positions } of module.mesh)
    for (let at = 0; at < positions.length; at += 3)
      furthest = Math.max(furthest, positions[at] * positions[at] + positions[at + 2] * positions[at + 2]);
  radii.set(module, Math.sqrt(furthest));
  return Math.sqrt(furthest);
}

export function listProps(props: readonly Module[], place: Prop["place"]): Module[] {
  return props.filter(({ prop }) => prop?.place === place);
}

export function pickByWeight<Item>(
  items: readonly Item[],
  weightOf: (item: Item) => number,
  random: Random,
): Item | undefined {
  let left = random.next() * items.reduce((sum, item) => sum + weightOf(item), 0);
  return items.find((item) => {
    left -= weightOf(item);
    return left < 0;
  });
}

/** The props that are being added to a level, and the ground that they and the earlier ones take up. */
export class PlacedProps {
  readonly added: Placement[] = [];
  readonly #level: Level;
  readonly #buckets = new Map<number, TakenCircle[]>();

  constructor(level: Level) {
    this.#level = level;
    const modules = new Map(level.kit.modules.map((module) => [module.name, module]));
    for (const placement of level.placements) {
      const module = modules.get(placement.module);
      if (module?.prop) this.#take(positionOf(level, placement), reachOf(module));
    }
  }

  /** Adds a prop with its origin at a point of the level, unless it would touch another. */
  add(module: Module, cell: Vec3, point: Vec3, angle: number): void {
    const radius = reachOf(module);
    const touches = ({ x, z, radius: other }: TakenCircle): boolean =>
      (x - point[0]) * (x - point[0]) + (z - point[2]) * (z - point[2]) < (radius + other) * (radius + other);
    if (this.#listBuckets(point, radius).some((key) => this.#buckets.get(key)?.some(touches))) return;
    this.#take(point, radius);
    const centre = centreOfCell(this.#level, cell);
    const [x, y, z] = point.map((at, axis) => Math.round((at - centre[axis]) * 1000) / 1000 + 0);
    const turned = angle % 360 === 0 ? {} : { angle: angle % 360 };
    this.added.push({
      cell,
      module: module.name,
      turns: 0,
      mirrored: false,
      pass: FURNISHING,
      offset: [x, y, z],
      ...turned,
    });
  }

  #take(point: Vec3, radius: number): void {
    for (const key of this.#listBuckets(point, radius))
      addToGroup(this.#buckets, key, { x: point[0], z: point[2], radius });
  }

  #listBuckets([x, , z]: Vec3, radius: number): number[] {
    const [width] = this.#level.kit.cellSize;
    const keys: number[] = [];
    for (let column = Math.floor((x - radius) / width); column <= (x + radius) / width; column++)
      for (let row = Math.floor((z - radius) / width); row <= (z + radius) / width; row++)
        keys.push(bucketKey(column, row));
    return keys;
  }
}

/** One of the props, by their weights. */
export function pickProp(props: readonly Module[], random: Random): Module | undefined {
  return pickByWeight(props, ({ weight }) => weight, random);
}
