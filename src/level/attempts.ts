import type { Planner } from "../requirements/planner/planner.ts";
import { Random } from "../solver/random.ts";
import type { Problem, SolveOptions } from "../solver/solver.ts";
import { DEFAULT_SEED, type SceneSettings } from "./scene.ts";
import type { Steering } from "./steering.ts";

/** One solve. */
export interface Attempt {
  readonly problem: Problem;
  readonly options: SolveOptions;
}

const DEFAULT_TRIES = 3000;
/** A good plan is solved almost without a contradiction, so a bad one is better dropped than mended. */
const PLAN_BUDGET = 100;
/** The tries that the likelier style gets before the styles take turns. */
const HEAD_START = 300;
const TURN = 25;

export function triesOf(scene: SceneSettings): number {
  return scene.layout?.tries ?? DEFAULT_TRIES;
}

/** The base problem under one plan after another. A try that gave no plan is `undefined`, so that it can be cancelled. */
export async function* plannedAttempts(
  base: Attempt,
  scene: SceneSettings,
  steering: Steering,
  planner: Planner,
): AsyncGenerator<Attempt | undefined> {
  const { styles } = planner;
  const random = new Random(scene.seed ?? DEFAULT_SEED, 1);
  for (let tries = 0; tries < triesOf(scene); tries++) {
    const style =
      scene.layout?.style ?? styles[tries < HEAD_START ? 0 : Math.floor(tries / TURN) % styles.length];
    const plan = planner.draw(style, random);
    const extra = plan ? await steering.clausesFor(style) : [];
    yield plan && {
      problem: {
        ...base.problem,
        constraints: [
          ...plan,
          ...(base.problem.constraints ?? []),
          ...extra.flatMap((clause) => clause.constraints),
        ],
      },
      options: {
        ...base.options,
        seed: random.below(2 ** 32),
        budget: base.options.budget ?? PLAN_BUDGET + (base.problem.topology.cellCount >> 2),
      },
    };
  }
}
