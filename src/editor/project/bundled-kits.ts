import type { ModeId } from "../scene/modes.ts";

/** A kit that comes with Levelwave, and that a new level can start from. */
interface BundledKit {
  /** Its folder under assets/. */
  readonly folder: string;
  readonly name: string;
  /** The mode that suits it best. */
  readonly mode: ModeId;
}

export const BUNDLED_KITS: readonly BundledKit[] = [
  { folder: "keep", name: "Stone keep", mode: "dungeon" },
  { folder: "dungeon", name: "Crypt", mode: "dungeon" },
  { folder: "hillside", name: "Hillside town", mode: "bomb" },
  { folder: "arena", name: "Walled town", mode: "capture-the-flag" },
  { folder: "classic", name: "Greybox", mode: "competitive" },
  { folder: "city", name: "City blocks", mode: "natural" },
  { folder: "hexes", name: "Hex island", mode: "natural" },
];
