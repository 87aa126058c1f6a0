import type { Level } from "../level/placements.ts";
import type { CompiledScene } from "../scene/compile-scene.ts";
import { compileConstraint } from "../scene/constraints/catalogue.ts";
import { STREAMS, sceneSeed } from "../scene/seed.ts";
import type { Constraint } from "../solver/constraint.ts";
import { Random } from "../solver/random.ts";
import type { Vec3 } from "../topology/space.ts";
import type { LayoutContext } from "./context.ts";
import type { Arrangement } from "./placing/arrangement.ts";
import type { FloorPlan } from "./plan/floor-plan.ts";
import { toConstraints } from "./plan/plan-constraints.ts";

/** The seeds to try for a scene without a layout. */
const UNPLANNED_TRIES = 12;
const OPEN_GROUND =
  'No floor plan with walled lanes fitted, so the level is open ground. Make it larger, or set "layout.style".';

/** A floor plan as the later stages take it. */
export interface PlanToBuild {
  /** At the size that the plan has. */
  readonly scene: CompiledScene;
  /** Empty if the scene has no layout. */
  readonly constraints: readonly Constraint[];
  /** Joins up the floor that the plan leaves to the solver, if the requirements ask for that. */
  readonly connectivity: readonly Constraint[];
  readonly seed: number;
  /** What the designer should know of how it departs from what was asked. */
  readonly warning?: string;
  /** Adds the rooms, the markers and the graph to a level that was built from it. */
  label(level: Level): Level;
  /** Says that the solver or the navmesh disagrees in these cells. Without any, the next plan is a new one. */
  reject(cells: readonly Vec3[], stage: "solver" | "navmesh"): void;
}

/** `scene` has the plan's size, which may be less than that of the context's. */
export async function describeForSolver(
  plan: FloorPlan,
  scene: CompiledScene,
  { graph }: Arrangement,
  context: LayoutContext,
  random: Random,
): Promise<Omit<PlanToBuild, "label" | "reject">> {
  const needsConnecting = context.goals.connected && !plan.isCarved && !graph.isExact;
  const isOpenAnyway = !plan.isCarved && plan.space.canCarve && scene.settings.layout?.style === undefined;
  return {
    scene,
    constraints: toConstraints(plan, context, random),
    connectivity: needsConnecting ? (await compileConstraint({ type: "connected" }, scene)).constraints : [],
    seed: random.nextSeed(),
    warning: isOpenAnyway ? OPEN_GROUND : undefined,
  };
}

/** Plans that leave everything to the solver: first with the scene's seed, then with others. */
export function* emptyPlans(scene: CompiledScene): Generator<PlanToBuild> {
  const seed = sceneSeed(scene.settings);
  const random = new Random(seed, STREAMS.retries);
  const label = ({ roomGraph: _, ...level }: Level): Level => level;
  for (let tries = 0; tries < UNPLANNED_TRIES; tries++)
    yield {
      scene,
      constraints: [],
      connectivity: [],
      seed: tries === 0 ? seed : random.nextSeed(),
      label,
      reject() {},
    };
}
