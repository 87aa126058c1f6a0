import type { BuildingPart, BuildingRole, BuildingSet } from "../../kit/buildings/building-set.ts";
import { FACE_STEPS, type Vec3 } from "../../topology/space.ts";
import { type Shown, showPart } from "../parts/placed-part.ts";
import { chanceAt, turnsTowards } from "../parts/structure.ts";
import type { Level } from "../placements.ts";
import type { Street } from "./streets.ts";

/** The storey on whose floor the hill stands. */
export const BEDROCK = -1;

/** A storey of a house is at least this many agent heights high. */
const HOUSE_STOREY = 1.6;

/** A house, or the lower wing of one. */
export interface BuildingBlock {
  readonly style: string | undefined;
  /** The storey of the level on whose floor its roof lies. */
  readonly top: number;
  /** The cell that its random choices depend on. */
  readonly corner: Vec3;
  /** For a pitched roof: its least and greatest x, then z. */
  readonly pitched?: readonly number[];
}

/** The solid part of a column from one storey's floor up to another's. Without a `block`, it is of stone. */
export interface SolidRange {
  readonly bottom: number;
  readonly top: number;
  readonly block?: BuildingBlock;
}

/** All that stands at one x and z. It may lie outside the level. */
export interface TownColumn {
  readonly x: number;
  readonly z: number;
  /** The lowest first. */
  readonly streets: Street[];
  /** The nearest street, which its parts belong to, and how many cells away that is. */
  nearest: Street;
  distance: number;
  readonly solids: SolidRange[];
  /** The corner of a house that a diagonal street leaves, and the two sides that it fills. */
  wedge?: SolidRange & { readonly block: BuildingBlock; readonly sides: readonly number[] };
}

/** Where a part stands in its column. */
export interface PartPose {
  readonly storey: number;
  /** The side that its +z faces. */
  readonly face?: number;
  /** It stands on that side's edge, and not in the middle. */
  readonly isOnEdge?: boolean;
  readonly angle?: number;
  /** In metres, above the storey's floor. */
  readonly lift?: number;
}

/** The parts that have one role in one style, and the sum of their weights. */
interface PartChoice {
  readonly parts: readonly BuildingPart[];
  readonly byHeight: readonly BuildingPart[];
  readonly weight: number;
}

/** A level read as columns of streets and solids, and the parts that have been placed in it. */
export class Town {
  readonly level: Level;
  readonly set: BuildingSet;
  /** How many of the level's storeys make one of a house. */
  readonly houseStorey: number;
  readonly shown: Shown[] = [];
  readonly #columns = new Map<number, TownColumn>();
  readonly #choices = new Map<BuildingRole, Map<string | undefined, PartChoice>>();

  constructor(level: Level, set: BuildingSet) {
    this.level = level;
    this.set = set;
    this.houseStorey = Math.ceil((HOUSE_STOREY * level.kit.agent.height) / level.kit.cellSize[1]);
  }

  get columns(): TownColumn[] {
    return [...this.#columns.values()];
  }

  at(x: number, z: number): TownColumn | undefined {
    return this.#columns.get(keyOf(x, z));
  }

  add(x: number, z: number, nearest: Street, distance: number): TownColumn {
    const column = { x, z, streets: [], nearest, distance, solids: [] };
    this.#columns.set(keyOf(x, z), column);
    return column;
  }

  beside({ x, z }: TownColumn, face: number): TownColumn | undefined {
    return this.at(x + FACE_STEPS[face][0], z + FACE_STEPS[face][2]);
  }

  /** A column and the eight round it. */
  around({ x, z }: TownColumn): TownColumn[] {
    const near: TownColumn[] = [];
    for (let at = 0; at < 9; at++) {
      const column = this.at(x + (at % 3) - 1, z + Math.floor(at / 3) - 1);
      if (column) near.push(column);
    }
    return near;
  }

  partsFor(role: BuildingRole, style?: string): readonly BuildingPart[] {
    return this.#choiceFor(role, style).parts;
  }

  /** The same, the highest first. */
  partsByHeight(role: BuildingRole, style?: string): readonly BuildingPart[] {
    return this.#choiceFor(role, style).byHeight;
  }

  /** The part that a number in [0, 1) stands for, by weight. */
  choose(role: BuildingRole, chance = 0, style?: string): BuildingPart | undefined {
    const { parts, weight } = this.#choiceFor(role, style);
    let left = chance * weight;
    return parts.find(({ module }) => {
      left -= module.weight;
      return left < 0;
    });
  }

  /** Does nothing without a part, since most roles are optional. */
  place(part: BuildingPart | undefined, column: TownColumn, pose: PartPose): void {
    if (!part) return;
    const { storey, face = 4, isOnEdge = false, angle, lift = 0 } = pose;
    const { cellSize } = this.level.kit;
    const { cell } = column.nearest;
    const out = isOnEdge ? 0.5 : 0;
    const offset: Vec3 = [
      (column.x - cell[0] + out * FACE_STEPS[face][0]) * cellSize[0],
      (storey - cell[1]) * cellSize[1] + this.set.floorHeight + lift,
      (column.z - cell[2] + out * FACE_STEPS[face][2]) * cellSize[0],
    ];
    const shown = showPart(part.module, column.nearest, turnsTowards(face), offset);
    this.shown.push(angle ? { ...shown, placement: { ...shown.placement, angle } } : shown);
  }

  #choiceFor(role: BuildingRole, style: string | undefined): PartChoice {
    const known = this.#choices.get(role)?.get(style);
    if (known) return known;
    const parts = this.set.parts[role].filter((part) => part.style === undefined || part.style === style);
    const choice = {
      parts,
      byHeight: parts.toSorted((a, b) => b.height - a.height),
      weight: parts.reduce((sum, { module }) => sum + module.weight, 0),
    };
    this.#choices.set(role, (this.#choices.get(role) ?? new Map()).set(style, choice));
    return choice;
  }
}

/** Whether a column fills one of its sides from a storey's floor to the next. */
export function isSolidAt(column: TownColumn | undefined, storey: number, face: number): boolean {
  const holds = ({ bottom, top }: SolidRange): boolean => bottom <= storey && storey < top;
  if (!column) return false;
  return column.solids.some(holds) || (column.wedge?.sides.includes(face) === true && holds(column.wedge));
}

/** A number in [0, 1) that depends on a column's place alone. */
export function chanceIn({ x, z }: Pick<TownColumn, "x" | "z">, salt: number): number {
  return chanceAt([x, 0, z], salt);
}

function keyOf(x: number, z: number): number {
  return x * 0x8000 + z;
}
