import type { Walkability } from "../navigation/walkability.ts";
import { deriveWalkability } from "../navigation/walkability.ts";
import type { Clause } from "../scene/clause.ts";
import type { CompiledScene } from "../scene/compile-scene.ts";
import { compileConstraint } from "../scene/constraints/catalogue.ts";
import { cellTwins } from "../scene/constraints/symmetry.ts";
import type { PlanStyle } from "../scene/layout-settings.ts";
import { DEFAULT_SEED, STREAMS } from "../scene/seed.ts";
import type { Domains } from "../solver/constraint.ts";
import { Random } from "../solver/random.ts";
import { collectGoals, withDeclaredCounts } from "./collect-goals.ts";
import type { FloorPlan } from "./floor-plan.ts";
import { Ground } from "./planner/ground.ts";
import { Planner } from "./planner/planner.ts";

const DEFAULT_TRIES = 3000;
/** The first tries all use the style that suits the kit best. After this many, the styles take turns. */
const TRIES_IN_BEST_STYLE = 300;
const TRIES_PER_TURN = 25;
/** The seeds to try for a scene that is not planned. */
const UNPLANNED_TRIES = 12;

/** What the layout needs from the generation that it draws for. */
export interface LayoutHooks {
  /** What each cell may still become under the scene's own constraints, or undefined if they clash. */
  initialDomains(): Domains | undefined;
  /** Awaited after every try, so that a long search can be cancelled. */
  afterTry(): Promise<void>;
}

/** The planner draws only for requirements, and only on box cells. */
export function isPlanned({ requirements, topology }: CompiledScene): boolean {
  return requirements.length > 0 && topology.kind === "box";
}

export function maxTries({ settings }: CompiledScene): number {
  return settings.layout?.tries ?? DEFAULT_TRIES;
}

/** The floors that the planner works with: those that can be walked to from its first kind of landmark. */
export function plannedWalkability(scene: CompiledScene): Promise<Walkability> {
  const [firstTag] = collectGoals(scene).landmarks.keys();
  return deriveWalkability(scene.compiled, firstTag);
}

/** One floor plan after another, until the caller has a level or the tries run out. */
export async function* drawFloorPlans(scene: CompiledScene, hooks: LayoutHooks): AsyncGenerator<FloorPlan> {
  const seed = scene.settings.seed ?? DEFAULT_SEED;
  if (!isPlanned(scene)) return yield* emptyFloorPlans(seed);
  const domains = hooks.initialDomains();
  if (!domains) return;

  const goals = withDeclaredCounts(collectGoals(scene), scene);
  const planner = new Planner(goals, await createGround(scene, domains), scene.settings.layout);
  const random = new Random(seed, STREAMS.floorPlans);
  let connected: Clause | undefined;
  for (let tries = 0; tries < maxTries(scene); tries++) {
    const style = scene.settings.layout?.style ?? styleForTry(tries, planner.styles);
    const constraints = planner.draw(style, random);
    await hooks.afterTry();
    if (!constraints) continue;
    let connectivity: FloorPlan["connectivity"] = [];
    // A carved plan has no floor but its own, which is connected already.
    if (goals.connected && style === "fence") {
      connected ??= await compileConstraint({ type: "connected" }, scene);
      connectivity = connected.constraints;
    }
    yield { constraints, connectivity, seed: random.nextSeed() };
  }
}

/** Plans that leave everything to the solver: first with the scene's seed, then with others. */
function* emptyFloorPlans(seed: number): Generator<FloorPlan> {
  const random = new Random(seed, STREAMS.retries);
  for (let tries = 0; tries < UNPLANNED_TRIES; tries++)
    yield { constraints: [], connectivity: [], seed: tries === 0 ? seed : random.nextSeed() };
}

function styleForTry(tries: number, styles: readonly PlanStyle[]): PlanStyle {
  return styles[tries < TRIES_IN_BEST_STYLE ? 0 : Math.floor(tries / TRIES_PER_TURN) % styles.length];
}

async function createGround(scene: CompiledScene, domains: Domains): Promise<Ground> {
  const { compiled, grid, settings } = scene;
  const symmetry = settings.constraints?.find((spec) => spec.type === "symmetry");
  const twinOf = symmetry && cellTwins(symmetry.kind, grid);
  return new Ground(compiled, grid, await plannedWalkability(scene), domains, twinOf);
}
