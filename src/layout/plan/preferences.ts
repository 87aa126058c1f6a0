import type { Preference } from "../../solver/propagators/prefer.ts";
import type { VariantTest } from "../../solver/propagators/restrict.ts";
import type { Random } from "../../solver/random.ts";
import { SIDES } from "../../topology/space.ts";
import type { LayoutContext } from "../context.ts";
import type { KitFacts } from "../kit/kit-facts.ts";
import type { FloorPlan, PlanCell } from "./floor-plan.ts";

/** Tags that say what a module is for, and not what it looks like. */
const NO_THEMES = ["cover", "tunnel", "bridge", "stairs"];

/**
 * What a plan would like in each cell but can do without, the most wanted first: tunnels and bridges, doorways, the
 * theme, and cover. `isPlain` passes the modules that stand for no marker.
 */
export function listPreferences(
  plan: FloorPlan,
  { goals }: LayoutContext,
  isPlain: VariantTest,
  random: Random,
): Preference[] {
  const { space } = plan;
  const { facts } = space;
  const themeOf = createThemePicker(facts, isPlain, random);
  const doorOn = (face: number): VariantTest =>
    facts.test(`door ${face}`, (variant) => (facts.doorSides[variant] & (1 << face)) !== 0);
  const tiers: ((cell: PlanCell, at: number) => (VariantTest | false | undefined)[])[] = [
    ({ kind }) => [kind && facts.tagged(kind), kind === "tunnel" && facts.isRoofed],
    ({ use, doorSides, markers }) => {
      const hasModule = markers.some(({ tag }) => facts.hasTag(tag));
      if (use === "gate" && hasModule)
        return [goals.minChokeLength > 0 && facts.test("doors", (variant) => facts.doorSides[variant] > 0)];
      const onlyThose = facts.test(
        `doors ${doorSides}`,
        (variant) => (facts.doorSides[variant] & ~doorSides) === 0,
      );
      return [
        use !== "gate" && onlyThose,
        ...SIDES.filter((face) => doorSides & (1 << face)).map(doorOn),
        use === "gate" && facts.hasDoorway,
      ];
    },
    (cell) => {
      const { theme, markers, isGiven, use } = cell;
      const plainest =
        markers.length > 0 &&
        facts.test("one tag", (variant) => facts.compiled.variants[variant].module.tags.length < 2);
      const stated =
        theme &&
        facts.test(`theme ${JSON.stringify(theme)}`, (variant) =>
          theme.some((tag) => facts.tagged(tag)(variant)),
        );
      return [
        stated ?? (!isGiven && use === "floor" && plan.isCarved && markers.length === 0 && themeOf(cell)),
        plainest,
      ];
    },
    ({ hasCover }) => [
      hasCover !== undefined &&
        facts.test(`cover ${hasCover}`, (variant) => facts.tagged("cover")(variant) === hasCover),
    ],
  ];
  const open = [...plan.cells].filter(
    ([at, { use }]) => (use === "floor" || use === "gate") && !space.isDecided(at),
  );
  return tiers.flatMap((tier) =>
    open.flatMap(([at, cell]) => tier(cell, at).flatMap((test) => (test ? { cell: at, test } : []))),
  );
}

/**
 * For a room or link without a theme, picks one from the tags of the kit's floors, so that it is not a patchwork.
 * Modules without such a tag suit every theme. All corridors get the commonest one.
 */
function createThemePicker(
  facts: KitFacts,
  isPlain: VariantTest,
  random: Random,
): (cell: PlanCell) => VariantTest {
  const { variants } = facts.compiled;
  const themesOf = (variant: number): string[] =>
    variants[variant].module.tags.filter((tag) => !NO_THEMES.includes(tag));
  const weights = new Map<string, number>();
  for (const variant of [...variants.keys()].filter((own) => facts.isLevel(own) && isPlain(own))) {
    const [theme = ""] = themesOf(variant);
    weights.set(theme, (weights.get(theme) ?? 0) + variants[variant].weight);
  }
  const themes = [...weights.keys()].filter((theme) => theme !== "");
  const ground = [...variants.keys()].filter((variant) => facts.isLevel(variant) && isPlain(variant));
  const ofCorridors = themesOf(ground[0] ?? 0)[0] ?? "";
  const chosen = new Map<string, string>();
  return ({ room }) => {
    if (room !== undefined && !chosen.has(room)) chosen.set(room, random.pick(themes) ?? "");
    const theme = room === undefined ? ofCorridors : chosen.get(room);
    return facts.test(
      `suits ${theme}`,
      (variant) => themesOf(variant).length === 0 || themesOf(variant).includes(theme ?? ""),
    );
  };
}
