import { cellShapeOf } from "../kit/cell-shape.ts";
import type { CompiledKit } from "../kit/compile.ts";
import { derivation } from "../kit/derived.ts";
import type { Kit } from "../kit/kit.ts";
import type { Rules } from "../solver/rules.ts";
import { DOWN, UP } from "../topology/space.ts";
import { reverse } from "../topology/topology.ts";
import { groupBy } from "../util/grouping.ts";
import type { Floor } from "./floors.ts";
import { type JoinTest, joinTestFor } from "./joins.ts";
import { floorsOfVariant, mainFloorOf } from "./module-floors.ts";
import { sideNumbering } from "./portals.ts";
import { loadRecast } from "./recast.ts";

type SideNumber = ReturnType<typeof sideNumbering>;

/** Where a walker can go in each variant, from its geometry alone. */
export interface Walkability {
  /** What it was derived for. */
  readonly startTag: string;
  /** Per variant, the floors that are meant for walking. The first is its main floor. */
  readonly floors: readonly (readonly Floor[])[];
  /** Per variant, the rest: roofs and the tops of walls. */
  readonly otherFloors: readonly (readonly Floor[])[];
  readonly joins: JoinTest;
  /** Floors with the same number on a side join the same others there. */
  readonly sideNumber: SideNumber;
}

const derived = new WeakMap<CompiledKit, Map<string, Promise<Walkability>>>();
/** For each floor of each variant in turn, 1 if it is meant for walking. */
const walkedFloors = derivation<Uint8Array>("walked floors");

/**
 * A floor is meant for walking if some chain of fitting modules could join it to the ground of a module
 * tagged `startTag`. In a kit without that tag, the most widespread low ground takes its place.
 */
export function deriveWalkability(compiled: CompiledKit, startTag = "spawn"): Promise<Walkability> {
  const known = derived.get(compiled) ?? new Map<string, Promise<Walkability>>();
  const walkability = known.get(startTag) ?? derive(compiled, startTag);
  derived.set(compiled, known.set(startTag, walkability));
  return walkability;
}

async function derive(compiled: CompiledKit, startTag: string): Promise<Walkability> {
  const { kit, variants } = compiled;
  const recast = await loadRecast();
  const all = variants.map((variant) => floorsOfVariant(recast, kit, variant));
  const joins = joinTestFor(kit);
  const sideNumber = sideNumbering();
  const flags = walkedFloors(kit, startTag, () => {
    const found = findWalkedFloors(compiled, all, indexJoins(kit, all, joins, sideNumber), startTag);
    return Uint8Array.from(all.flat(), (floor) => Number(found.has(floor)));
  });
  const walked = new Set(all.flat().filter((_, at) => flags[at]));
  return {
    startTag,
    floors: all.map((floors) =>
      groundFirst(
        floors.filter((floor) => walked.has(floor)),
        kit,
      ),
    ),
    otherFloors: all.map((floors) => floors.filter((floor) => !walked.has(floor))),
    joins,
    sideNumber,
  };
}

function findWalkedFloors(
  compiled: CompiledKit,
  all: readonly (readonly Floor[])[],
  joinedTo: JoinIndex,
  startTag: string,
): Set<Floor> {
  const { kit, variants } = compiled;
  const grounds = variants.flatMap((_, variant) => {
    const ground = mainFloorOf(all[variant], kit);
    return ground ? [{ variant, floor: ground }] : [];
  });

  const reachableFrom = (starts: typeof grounds): Set<Floor> =>
    findReachableFloors(compiled, joinedTo, starts);
  const tagged = grounds.filter(({ variant }) => variants[variant].module.tags.includes(startTag));
  let walked = reachableFrom(tagged);
  if (tagged.length === 0) {
    const seen = new Set<Floor>();
    const lowArea = (reachable: Set<Floor>): number =>
      grounds.reduce(
        (sum, { floor }) =>
          sum + (reachable.has(floor) && floor.height < kit.cellSize[1] / 2 ? floor.area : 0),
        0,
      );
    for (const ground of grounds) {
      if (seen.has(ground.floor)) continue;
      const reachable = reachableFrom([ground]);
      for (const floor of reachable) seen.add(floor);
      if (walked.size === 0 || lowArea(reachable) > lowArea(walked)) walked = reachable;
    }
  }
  return walked;
}

function groundFirst(floors: Floor[], kit: Kit): Floor[] {
  const ground = mainFloorOf(floors, kit);
  return floors.sort((a, b) => Number(b === ground) - Number(a === ground));
}

export interface VariantFloor {
  readonly variant: number;
  readonly floor: Floor;
}

/** The floors that a floor joins over a side, `rise` storeys higher. */
type JoinIndex = (floor: Floor, face: number, rise: number) => readonly VariantFloor[];

/** Each kind of side is tested once. */
function indexJoins(
  kit: Kit,
  all: readonly (readonly Floor[])[],
  joins: JoinTest,
  sideNumber: SideNumber,
): JoinIndex {
  const floors = all.flatMap((own, variant) => own.map((floor) => ({ variant, floor })));
  const { faces } = cellShapeOf(kit);
  const entries = faces.map((_, face) => {
    const byKind = groupBy(floors, ({ floor }) => sideNumber(floor, reverse(face)));
    byKind.delete(0);
    return [...byKind.values()];
  });
  const known = new Map<number, VariantFloor[]>();
  return (floor, face, rise) => {
    const key = (sideNumber(floor, face) * faces.length + face) * 3 + rise;
    const joined =
      known.get(key) ?? entries[face].filter(([next]) => joins(floor, face, rise, next.floor)).flat();
    known.set(key, joined);
    return joined;
  };
}

/** The floors that steps between fitting variants lead to from `starts`. */
function findReachableFloors(
  { kit, rules }: CompiledKit,
  joinedTo: JoinIndex,
  starts: readonly VariantFloor[],
): Set<Floor> {
  const reached = new Map(starts.map(({ variant, floor }) => [floor, variant]));
  for (const [floor, variant] of reached) {
    const follow = (face: number, rise: number, fits: (other: number) => boolean): void => {
      for (const next of joinedTo(floor, face, rise))
        if (!reached.has(next.floor) && fits(next.variant)) reached.set(next.floor, next.variant);
    };
    for (const face of cellShapeOf(kit).sides) {
      follow(face, 0, (other) => rules.allows(variant, face, other));
      follow(face, 1, fitsThrough(rules, variant, UP, face));
      follow(face, -1, fitsThrough(rules, variant, face, DOWN));
    }
  }
  return new Set(reached.keys());
}

/**
 * Whether some variant fits beyond the `first` face of `variant`, and has the other beyond its `second`. On a step up
 * or down a storey, the walker's head passes through such a cell.
 */
function fitsThrough(
  rules: Rules,
  variant: number,
  first: number,
  second: number,
): (other: number) => boolean {
  const { allowed, words } = rules;
  return (other) => {
    for (let word = 0; word < words; word++)
      if (allowed[first][variant * words + word] & allowed[reverse(second)][other * words + word])
        return true;
    return false;
  };
}
