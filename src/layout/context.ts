import type { PlanSymmetry } from "../level/room-graph.ts";
import type { CompiledScene } from "../scene/compile-scene.ts";
import type { GivenFloor } from "./given-floor.ts";
import type { LayoutGoals } from "./goals.ts";
import type { LayoutSpace } from "./space.ts";

/** What every step of the layout reads. It holds for one size of the level. */
export interface LayoutContext {
  readonly scene: CompiledScene;
  readonly goals: LayoutGoals;
  readonly space: LayoutSpace;
  readonly given: GivenFloor;
  /** A module with one of these tags stands only where the floor plan has such a marker. */
  readonly reservedTags: readonly string[];
  /** That of the scene's constraint, which the floor plan must have too. */
  readonly symmetry?: PlanSymmetry;
}
