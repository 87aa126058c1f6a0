/**
 * "carve" makes every cell outside the floor plan solid. It suits kits with houses or rock.
 * "fence" opens and shuts only the floor plan's own routes, and leaves the other cells to the solver. It suits kits
 * of floors and walls.
 */
export type PlanStyle = "carve" | "fence";

/** For each zone's name, the tag of the modules to build it from. With a list, zones of that name take turns. */
export type Themes = Readonly<Record<string, string | readonly string[]>>;

/** How requirements are planned for. */
export interface LayoutSettings {
  /** @default "carve" if the kit has modules to fill the rest with, else "fence" */
  readonly style?: PlanStyle;
  /** The theme of each zone of the floor plan. */
  readonly dress?: Themes;
  /** How many rooms to add to those of the landmarks, as far as they fit. @default one for every 55 cells */
  readonly rooms?: number;
  /** A room's usual side, in cells. @default an eighth of the level's side, from 1 to 4 */
  readonly roomSize?: number;
  /** The floor plans to try before giving up. @default up to 3,000, as far as a fixed amount of searching goes */
  readonly tries?: number;
}
