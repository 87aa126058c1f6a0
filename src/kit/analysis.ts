import type { CellFrame } from "./fitting/frame.ts";
import type { KitLayout } from "./fitting/layout.ts";
import type { UpAxis } from "./fitting/up-axis.ts";
import type { Matching } from "./sockets/matching.ts";
import type { Outline } from "./sockets/outline.ts";
import type { Inventory } from "./sorting/roles.ts";
import type { Terrain } from "./tiles/terrain.ts";

/** What was concluded about a kit of meshes, kept so that it can be shown, saved and diagnosed. */
export interface Analysis extends Omit<CellFrame, "cellSize"> {
  /** The axis that points up in the mesh files. The modules always have Y up. */
  readonly up?: UpAxis;
  /** Set if the models were given roles, as opposed to each being a module. */
  readonly inventory?: Inventory;
  /** Set for a kit of ground tiles. */
  readonly terrain?: Terrain;
  /**
   * Unset if a kit file set the kit up. With "guessed", a level that is debris fails. With "saved", the guesses are
   * those under which version 1 saved a level, and debris is only a warning.
   */
  readonly setUp?: "guessed" | "saved";
  readonly layout: KitLayout;
  readonly matching: Matching;
  /** The settings that neither the kit file nor the options stated, and so were guessed. */
  readonly guessed: readonly ("cellSize" | "pivot" | "scale" | "up" | "layout" | "method" | "agent")[];
  /** What each derived socket looks like. */
  readonly outlines: ReadonlyMap<string, Outline>;
  /** How far slopes lead up, in metres, if tiles were raised to stand there. */
  readonly rise?: number;
  /** Pairs of sockets of which the first lists the second, but not the second the first. */
  readonly oneWay: readonly (readonly [string, string])[];
}
