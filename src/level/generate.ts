import { compileKit } from "../kit/compile.ts";
import type { Kit } from "../kit/kit.ts";
import { type Generated, type GenerateOptions, Run } from "./run.ts";
import type { SceneSettings } from "./scene.ts";
import { search } from "./search.ts";
import { steeringOf } from "./steering.ts";
import { prepareTask } from "./task.ts";

/**
 * Makes a level from a kit and verifies it. The same kit, settings and seed give the same level everywhere.
 * Throws an `InputError` for settings that make no sense; finding no level is a result, not an error.
 */
export async function generate(
  kit: Kit,
  scene: SceneSettings,
  options: GenerateOptions = {},
): Promise<Generated> {
  options.signal?.throwIfAborted();
  compileKit(kit);
  const start = performance.now();
  const task = await prepareTask(kit, scene, options.constraints);
  const preparingMs = performance.now() - start;
  const steering = task.requirements.length > 0 ? await steeringOf(task) : undefined;
  const run = new Run(task, options, preparingMs);
  return search(
    {
      task,
      steering,
      topology: task.grid,
      clauses: task.clauses,
      planning(ground, { plannerOf }) {
        const planner = plannerOf(ground);
        return { styles: planner.styles, draw: (style, random) => planner.draw(style, random) };
      },
      placementsOf: (solution) => run.placementsOf(solution),
    },
    run,
  );
}
