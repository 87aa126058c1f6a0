import type { VariantTest } from "../../solver/propagators/restrict.ts";
import type { Random } from "../../solver/random.ts";
import type { KitFacts } from "../kit/kit-facts.ts";

/** Tags that say what a module is for, and not what it looks like. */
const NO_THEMES = ["cover", "tunnel", "bridge", "stairs", "diagonal", "partition"];
/** The share of a room's cells that should show its theme, where the kit also has floors without one. */
const THEMED_SHARE = 0.45;

/** The tags of a module that say what it looks like. */
export function themesOf({ tags }: { readonly tags: readonly string[] }): string[] {
  return tags.filter((tag) => !NO_THEMES.includes(tag));
}

/**
 * Gives the tests for a cell that has no theme stated, so that a level is not a patchwork. Each room gets one of the
 * themes of the kit's floors, and all corridors that of its first floor. A module without a theme suits every one.
 */
export function createThemePicker(
  facts: KitFacts,
  isFloor: VariantTest,
  random: Random,
): (room?: string) => VariantTest[] {
  const { variants } = facts.compiled;
  const themesAt = (variant: number): string[] => themesOf(variants[variant].module);
  const floors = [...variants.keys()].filter(isFloor);
  const themes = [...new Set(floors.flatMap((variant) => themesAt(variant).slice(0, 1)))];
  const byRoom = new Map<string | undefined, string | undefined>([
    [undefined, floors.slice(0, 1).flatMap(themesAt)[0]],
  ]);
  return (room) => {
    if (!byRoom.has(room)) byRoom.set(room, random.pick(themes));
    const theme = byRoom.get(room) ?? "";
    const suits = facts.test(
      `suits ${theme}`,
      (variant) => themesAt(variant).length === 0 || themesAt(variant).includes(theme),
    );
    return room !== undefined && random.next() < THEMED_SHARE ? [suits, facts.tagged(theme)] : [suits];
  };
}
