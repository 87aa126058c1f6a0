/**
 * "carve" makes everything but the plan solid, for kits with houses or rock.
 * "fence" only opens and shuts the plan's own ways and leaves the rest to the solver, for kits of floors and walls.
 */
export type PlanStyle = "carve" | "fence";

/** For each zone's name, the tag of the modules to build it from; a list gives zones of that name one each in turn. */
export type Themes = Readonly<Record<string, string | readonly string[]>>;

/** How requirements are planned for. */
export interface LayoutSettings {
  /** @default "carve" if the kit has modules to fill the rest with, else "fence" */
  readonly style?: PlanStyle;
  readonly dress?: Themes;
  /** The rooms to carve beside the landmarks' own, as far as they fit. @default one for 55 cells */
  readonly rooms?: number;
  /** A room's usual side, in cells. @default an eighth of the level's, from 1 to 4 */
  readonly roomSize?: number;
  /** The plans to sketch before giving up. @default 3000 */
  readonly tries?: number;
}
