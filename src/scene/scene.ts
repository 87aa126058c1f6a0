import type { Placement } from "../level/placements.ts";
import type { RoomGraph } from "../level/room-graph.ts";
import type { SolverSettings } from "../solver/settings.ts";
import type { Face, Vec3 } from "../topology/space.ts";
import type { TopologySpec } from "../topology/spec.ts";
import type { ConstraintSpec } from "./constraints/catalogue.ts";
import type { LayoutSettings } from "./layout-settings.ts";
import type { Pass } from "./passes/settings.ts";
import type { RegionSettings } from "./regions/settings.ts";
import type { GroupRelation } from "./relations/groups.ts";
import type { RelationRules } from "./relations/rules.ts";
import type { RequirementSpec } from "./requirements/resolve.ts";
import type { PlanDrawing } from "./rooms/plan-drawing.ts";

/** A socket by name, or whichever one a module has on a face. */
export type BorderSocket = string | { readonly module: string; readonly face: Face };

/** What lies beyond one side of the level: sockets, of which a module must fit one, or null for anything. */
export type Border = BorderSocket | readonly BorderSocket[] | null;

/** What is wanted: all that a scene says, apart from its placements. */
export interface SceneSettings extends RegionSettings {
  /** In cells. */
  readonly size: Vec3;
  /** The size that Levelwave picked for the room graph. While `size` equals it, each generation picks again. */
  readonly pickedSize?: Vec3;
  /** @default a box of the kit's cells */
  readonly topology?: TopologySpec;
  /** A `Seed`: a whole number or some text. @default 1 */
  // biome-ignore lint/suspicious/noExplicitAny: programs written for 0.1.0 read it as a number, and must still compile
  readonly seed?: any;
  /** The axes whose two ends are neighbours. */
  readonly wrap?: readonly ("x" | "y" | "z")[];
  /** Each border overrides the kit's. */
  readonly borders?: { readonly ground?: Border; readonly sky?: Border; readonly sides?: Border };
  /** The module for cells that nothing fits. Without one, such a cell means that there is no level. */
  readonly fallback?: string;
  /** Each setting overrides the kit's. */
  readonly solver?: SolverSettings;
  /** Planned for while generating, and then verified on the navmesh. */
  readonly requirements?: readonly RequirementSpec[];
  /** The rooms of the level and the links between them. */
  readonly roomGraph?: RoomGraph;
  /** Parts of the floor plan, stated cell by cell. The layout completes them. */
  readonly floorPlan?: readonly PlanDrawing[];
  readonly layout?: LayoutSettings;
  /** Obeyed by the solver as it searches. */
  readonly constraints?: readonly ConstraintSpec[];
  /** Relations among whole groups of cells, such as the rows of a Sudoku. */
  readonly groups?: readonly GroupRelation[];
  /** Which modules may stand in the relations of a graph's edges and of groups. */
  readonly rules?: RelationRules;
  /** Each pass adds modules, such as props, on top of the level. They run in this order. */
  readonly passes?: readonly Pass[];
  /** How the kit's props are placed. `density` goes from 0, for none, to 3. @default a density of 1 */
  readonly furnishing?: { readonly density?: number };
}

export interface ScenePlacement extends Placement {
  /** A locked placement stays when the level is generated again. */
  readonly locked?: boolean;
  /** The designer painted the floor plan here. While any placement is painted, generating keeps the floor plan. */
  readonly painted?: boolean;
  /** The designer put this module here, so a repair keeps it. */
  readonly placed?: boolean;
}

/** What is wanted and, once generated, what was placed. */
export interface Scene extends SceneSettings {
  readonly placements: readonly ScenePlacement[];
}
