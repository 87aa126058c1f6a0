import { COMPOSED_TAGS } from "../../kit/parts/part-set.ts";
import type { Constraint } from "../../solver/constraint.ts";
import { type Preference, preferVariants } from "../../solver/propagators/prefer.ts";
import { type RelatedCells, relateCells } from "../../solver/propagators/relate.ts";
import { restrictCells, type VariantTest } from "../../solver/propagators/restrict.ts";
import type { Random } from "../../solver/random.ts";
import { SIDES } from "../../topology/space.ts";
import { reverse } from "../../topology/topology.ts";
import { addToGroup } from "../../util/grouping.ts";
import type { LayoutContext } from "../context.ts";
import type { KitFacts } from "../kit/kit-facts.ts";
import type { Passage } from "../kit/passages.ts";
import { type FloorPlan, type PlanCell, toLevelCell } from "./floor-plan.ts";
import { listPreferences } from "./preferences.ts";

/** The part of a built level that may change to follow a floor plan. */
export interface PlanWindow {
  readonly cells: ReadonlySet<number>;
  /** The variant that a cell may keep even if the plan would not choose it, or -1. */
  mayKeep(cell: number): number;
  /** These guesses come after those for the shape of the floor, and before those for its look. */
  readonly preferences: readonly Preference[];
}

/**
 * The constraints that make the solver build a floor plan, on the cells of the level. A module with one of the
 * reserved tags stands only where the plan has a marker with that tag.
 */
export function toConstraints(
  plan: FloorPlan,
  context: LayoutContext,
  random: Random,
  window?: PlanWindow,
): Constraint[] {
  const { space, origin, size } = plan;
  const { facts } = space;
  const { reservedTags } = context;
  const isPlain = facts.without(reservedTags);
  // Among ground tiles, a house or a pond makes neither a good wall nor a good floor.
  const { kit, variants } = facts.compiled;
  const ground = kit.modules.some(({ tile }) => tile?.isSolid) && kit.analysis?.terrain?.grounds[0].module;
  const isWall: VariantTest = (variant) => !ground || variants[variant].module.tile?.isSolid === true;
  const isFloor = ground
    ? facts.test("open ground", (variant) => variants[variant].module.name === ground)
    : facts.plainFloor(reservedTags);
  const isSolid = facts.test(
    `solid without ${JSON.stringify(reservedTags)}`,
    (variant) =>
      isPlain(variant) &&
      facts.hasNoFloor(variant) &&
      isWall(variant) &&
      !facts.tagged(COMPOSED_TAGS.shaft)(variant),
  );
  const byUse = {
    floor: isFloor,
    gate: isFloor,
    stairs: facts.isStairs,
    shaft: facts.isShaft,
    well: isPlain,
  };
  const unplanned = plan.isCarved ? isSolid : isPlain;
  const testAt = (at: number): VariantTest | undefined => {
    const cell = plan.cells.get(at);
    const tests = cell ? [...ownTests(cell, facts), byUse[cell.use], isPlain] : [unplanned, isPlain];
    // What the scene's constraints have left no choice for stays as it is.
    return tests.find((test) => space.mayHold(at, test));
  };
  const indexOf = (cell: number): number => {
    const [x, y, z] = toLevelCell(plan, cell);
    return x + (z + y * size[2]) * size[0];
  };

  const cellsByTest = new Map<VariantTest, number[]>();
  const mayChange = (cell: number): boolean => window?.cells.has(cell) ?? true;
  const storey = (y: number): number[] =>
    space.rectangle(origin[0], origin[1] + y, origin[2], size[0], size[2]);
  for (const at of window?.cells ?? [...Array(size[1]).keys()].flatMap(storey)) {
    const [test, kept] = [testAt(at), window?.mayKeep(at) ?? -1];
    if (!test) continue;
    const orKept: VariantTest =
      kept < 0 || test(kept) ? test : (variant) => variant === kept || test(variant);
    addToGroup(cellsByTest, orKept, indexOf(at));
  }
  const pairs = listPassages(plan, context, testAt)
    .filter(({ first, second }) => mayChange(first) || mayChange(second))
    .map((pair) => ({ ...pair, first: indexOf(pair.first), second: indexOf(pair.second) }));
  const preferences = listPreferences(plan, context, random, window?.preferences)
    .filter(({ cell }) => mayChange(cell))
    .map(({ cell, test }) => ({ cell: indexOf(cell), test }));
  const ledges = listLedges(plan)
    .filter(({ at }) => mayChange(at))
    .map(({ at, test }) => restrictCells([indexOf(at)], test));
  return [
    ...[...cellsByTest].map(([test, cells]) => restrictCells(cells, test)),
    ...ledges,
    relateCells(pairs),
    preferVariants(preferences),
  ];
}

/** The module that a room is made of, or those made for a shaft or for the cell's markers. */
function ownTests({ variant, markers, use }: PlanCell, facts: KitFacts): VariantTest[] {
  if (variant !== undefined) return [facts.test(`variant ${variant}`, (other) => other === variant)];
  if (use === "shaft") return [facts.tagged(COMPOSED_TAGS.shaft)];
  return markers.map(({ tag }) => facts.tagged(tag));
}

/** The floor before a shaft must be open towards it. */
function listLedges({ space, cells }: FloorPlan): { at: number; test: VariantTest }[] {
  return [...cells].flatMap(([at, { joined }]) =>
    joined.flatMap((next) => {
      const face = space.faceTo(at, next);
      const test: VariantTest = (variant) => (space.facts.openSides[variant] & (1 << face)) !== 0;
      return cells.get(next)?.use === "shaft" ? { at, test } : [];
    }),
  );
}

/** A relation for each edge that the plan opens, and for each wall that has a floor on both sides. */
function listPassages(
  { space, cells, isCarved }: FloorPlan,
  { goals }: LayoutContext,
  testAt: (cell: number) => VariantTest | undefined,
): RelatedCells[] {
  const { facts } = space;
  const pairs: RelatedCells[] = [];
  // Separate routes from a marker each take one of its sides, so a prop must not squeeze any of those.
  const hasRoutes = ({ markers }: PlanCell): boolean =>
    markers.some(({ tag }) => Number(goals.markers.get(tag)?.minRoutes) > 1);
  for (const [first, cell] of cells) {
    const isFixed = (other: number): boolean =>
      (space.isDecided(first) && space.isDecided(other)) ||
      (cell.variant !== undefined && cells.get(other)?.variant !== undefined);
    for (const second of cell.joined) {
      const other = cells.get(second) as PlanCell;
      if (second < first || isFixed(second) || cell.use === "shaft" || other.use === "shaft") continue;
      const [face, rise] = [space.faceTo(first, second), space.y(second) - space.y(first)];
      const isNarrow =
        (cell.use !== other.use || hasRoutes(cell) || hasRoutes(other)) &&
        !cell.isGiven &&
        !other.isGiven &&
        rise === 0;
      const kind: Passage =
        isNarrow && canBeClear(facts, face, testAt(first), testAt(second))
          ? "clear"
          : cell.room === other.room || rise > 0
            ? "open"
            : "between";
      pairs.push({ first, second, relation: facts.passages(kind, face, rise) });
    }
    for (const face of SIDES.filter((side) => cell.wallSides & (1 << side))) {
      const second = space.beside(first, face);
      const other = cells.get(second);
      const isListed = second < first && ((other?.wallSides ?? 0) & (1 << reverse(face))) !== 0;
      const isSolid = isCarved && !other && space.mayHold(second, facts.hasNoFloor);
      if (!isListed && !isSolid && !isFixed(second))
        pairs.push({ first, second, relation: facts.passages("wall", face) });
    }
  }
  return pairs;
}

const clearAnswers = new WeakMap<VariantTest, Map<VariantTest, (boolean | undefined)[]>>();

/** Whether some two variants that pass the tests meet with nothing in the way. */
function canBeClear(facts: KitFacts, face: number, here = facts.hasFloor, there = facts.hasFloor): boolean {
  const byOther = clearAnswers.get(here) ?? new Map<VariantTest, (boolean | undefined)[]>();
  const byFace = byOther.get(there) ?? [];
  clearAnswers.set(here, byOther.set(there, byFace));
  if (byFace[face] === undefined) {
    const clear = facts.passages("clear", face);
    byFace[face] = facts.compiled.variants.some((_, own) => here(own) && clear.holdsForSome(own, there));
  }
  return byFace[face];
}
