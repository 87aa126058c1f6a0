/**
 * What a folder of models is.
 * - `parts`: floors, walls and doorways, from which modules are put together.
 * - `tiles`: pieces of ground that lie side by side, and props.
 * - `blocks`: whole cells that also stand on each other.
 * - `modules`: every model is a module as it is, and nothing is added or left out.
 */
export const KIT_KINDS = ["parts", "tiles", "blocks", "modules"] as const;
export type KitKind = (typeof KIT_KINDS)[number];

/** What a model is used as. A "tile" is a module as it is, and a "room" is a whole room in a kit of parts. */
export const ROLES = [
  "tile",
  "floor",
  "wall",
  "window",
  "doorway",
  "door",
  "post",
  "stairs",
  "ceiling",
  "roof",
  "railing",
  "room",
  "prop",
  "wall-prop",
  "none",
] as const;
export type Role = (typeof ROLES)[number];

/** What was made of a folder's models. */
export interface Inventory {
  readonly kind: KitKind;
  /** Every model's role, by its name. Those that went unused have "none". */
  readonly roles: Readonly<Record<string, Role>>;
  /** What the kit lacks and was made as a plain shape, such as "stairs". */
  readonly supplied: readonly string[];
  /** Sides that miss each other narrowly and were made to fit, as sentences. */
  readonly bridged: readonly string[];
  /** Most materials were glTF's default, rough metal, and were made matt. */
  readonly isMadeMatt?: boolean;
}
