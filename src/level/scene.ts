import type { Placement } from "../kit/placements.ts";
import type { RequirementSpec } from "../requirements/catalogue.ts";
import type { Dress } from "../requirements/planner/plan.ts";
import type { PlanStyle } from "../requirements/planner/sketch.ts";
import type { SolverSettings } from "../solver/settings.ts";
import type { Face, Vec3 } from "../topology/space.ts";
import type { ConstraintSpec } from "./constraints/catalogue.ts";

/** A socket by name, or whichever one a module has on a face. */
export type SocketReference = string | { readonly module: string; readonly face: Face };

/** What lies beyond one side of the level: sockets, of which a module must fit one, or null for anything. */
export type Border = SocketReference | readonly SocketReference[] | null;

/** How requirements are planned for. */
export interface Layout {
  /** @default "carve" if the kit has modules to fill the rest with, else "fence" */
  readonly style?: PlanStyle;
  readonly dress?: Dress;
  /** The plans to sketch before giving up. @default 3000 */
  readonly tries?: number;
}

/** What is wanted. */
export interface SceneSettings {
  /** In cells. */
  readonly size: Vec3;
  /** @default 1 */
  readonly seed?: number;
  /** The axes whose two ends are neighbours. */
  readonly wrap?: readonly ("x" | "y" | "z")[];
  /** Each overrides the kit's. */
  readonly borders?: { readonly ground?: Border; readonly sky?: Border; readonly sides?: Border };
  /** The module for cells that nothing fits. Without one, such a cell means that there is no level. */
  readonly fallback?: string;
  readonly solver?: SolverSettings;
  readonly requirements?: readonly RequirementSpec[];
  readonly layout?: Layout;
  readonly constraints?: readonly ConstraintSpec[];
}

export interface ScenePlacement extends Placement {
  /** Generating keeps it. */
  readonly locked?: boolean;
}

/** What is wanted and, once generated, what was placed. */
export interface Scene extends SceneSettings {
  readonly placements: readonly ScenePlacement[];
}

export const DEFAULT_SEED = 1;
