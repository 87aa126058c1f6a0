import { STREET_TAGS } from "../../kit/buildings/building-set.ts";
import type { Preference } from "../../solver/propagators/prefer.ts";
import type { VariantTest } from "../../solver/propagators/restrict.ts";
import type { Random } from "../../solver/random.ts";
import { SIDES, UP } from "../../topology/space.ts";
import type { LayoutContext } from "../context.ts";
import type { KitFacts } from "../kit/kit-facts.ts";
import type { FloorPlan, PlanCell } from "./floor-plan.ts";
import { createThemePicker, themesOf } from "./themes.ts";

/** The most ends of flights at which a plan allows tall props. */
const MAX_UNGUARDED_LANDINGS = 32;

/** What a plan would like in each cell but can do without, the most wanted first. `beforeThemes` are the caller's. */
export function listPreferences(
  plan: FloorPlan,
  { goals, reservedTags }: LayoutContext,
  random: Random,
  beforeThemes: readonly Preference[] = [],
): Preference[] {
  const { space } = plan;
  const { facts } = space;
  const pickTheme = createThemePicker(facts, facts.plainFloor(reservedTags), random);
  const isFreeToTheme = ({ isGiven, use, markers }: PlanCell): boolean =>
    plan.isCarved && !isGiven && use === "floor" && markers.length === 0;
  const wishes: ((cell: PlanCell) => VariantTest[])[] = [
    (cell) => preferKind(cell, facts),
    (cell) => (cell.hasPartition ? preferTag(STREET_TAGS.partition, facts) : []),
    (cell) => (cell.isCut ? preferTag(STREET_TAGS.diagonal, facts) : []),
    (cell) => preferDoorways(cell, facts, goals.minChokeLength > 0),
    (cell) => preferCover(cell, facts),
  ];
  const theme = (cell: PlanCell): VariantTest[] =>
    cell.theme || !isFreeToTheme(cell) ? preferStatedTheme(cell, facts) : pickTheme(cell.room);
  const open = [...plan.cells].filter(
    ([at, { use }]) => (use === "floor" || use === "gate") && !space.isDecided(at),
  );
  const wells = [...plan.cells].flatMap(([cell, { use }]) =>
    use === "well" && facts.headroom > 1 ? cell : [],
  );
  const inEveryCell = (wish: (cell: PlanCell) => VariantTest[]): Preference[] =>
    open.flatMap(([cell, own]) => wish(own).map((test) => ({ cell, test })));
  return [
    ...wishes.flatMap(inEveryCell),
    ...beforeThemes,
    ...inEveryCell(theme),
    ...preferLowAtStairs(plan),
    // Headroom that no module of the stairs covers stays empty.
    ...wells.map((cell) => ({ cell, test: facts.hasNoFloor })),
  ];
}

/**
 * A tall prop before a flight, such as a leaning tree, can sometimes be climbed from the steps. Verifying finds that and
 * the level is made again, which is cheap with a few flights. With many, nearly every level would have such a prop.
 */
function preferLowAtStairs({ space, cells, isCarved }: FloorPlan): Preference[] {
  // A floor with thin walls is tall by its walls.
  if (!isCarved || space.hasThinWalls) return [];
  const { facts } = space;
  const { variants, rules } = facts.compiled;
  const isStairs = (cell: number): boolean => cells.get(cell)?.use === "stairs";
  const landings = [...cells].filter(([, { use, joined }]) => use === "floor" && joined.some(isStairs));
  if (landings.length <= MAX_UNGUARDED_LANDINGS) return [];
  const air = [...variants.keys()].filter((variant) => variants[variant].module.mesh.length === 0);
  const test = facts.test(
    "low or roofed",
    (variant) => facts.isRoofed(variant) || air.some((above) => rules.allows(variant, UP, above)),
  );
  return landings.map(([cell]) => ({ cell, test }));
}

function preferTag(tag: string, facts: KitFacts): VariantTest[] {
  return facts.hasTag(tag) ? [facts.tagged(tag)] : [];
}

function preferKind({ kind }: PlanCell, facts: KitFacts): VariantTest[] {
  if (kind === undefined) return [];
  return kind === "tunnel" ? [facts.tagged(kind), facts.isRoofed] : [facts.tagged(kind)];
}

function preferDoorways(
  { use, doorSides, markers }: PlanCell,
  facts: KitFacts,
  wantsLongChokes: boolean,
): VariantTest[] {
  const having = (sides: number): VariantTest =>
    facts.test(`a door in ${sides}`, (variant) => (facts.doorSides[variant] & sides) !== 0);
  const planned = SIDES.map((face) => doorSides & (1 << face))
    .filter(Boolean)
    .map(having);
  if (use !== "gate")
    return [
      facts.test(`doors only in ${doorSides}`, (variant) => (facts.doorSides[variant] & ~doorSides) === 0),
      ...planned,
    ];
  if (!markers.some(({ tag }) => facts.hasTag(tag))) return [...planned, facts.hasDoorway];
  // A gate that is narrow at its very ends is narrow all along.
  return wantsLongChokes ? [having(~0)] : [];
}

function preferCover({ hasCover }: PlanCell, facts: KitFacts): VariantTest[] {
  if (hasCover === undefined) return [];
  return [facts.test(`cover ${hasCover}`, (variant) => facts.tagged("cover")(variant) === hasCover)];
}

/** A module that cannot have the theme should have none, and not that of another room. */
function preferStatedTheme({ theme, markers }: PlanCell, facts: KitFacts): VariantTest[] {
  const { variants } = facts.compiled;
  const stated =
    theme &&
    facts.test(`theme ${JSON.stringify(theme)}`, (variant) =>
      theme.some((tag) => facts.tagged(tag)(variant)),
    );
  const plainest =
    markers.length > 0
      ? facts.test("one tag", (variant) => variants[variant].module.tags.length < 2)
      : stated && facts.test("no theme", (variant) => themesOf(variants[variant].module).length === 0);
  return [stated, plainest].filter((test) => typeof test === "function");
}
