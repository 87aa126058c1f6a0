import { compileKit } from "../kit/compile.ts";
import type { Kit } from "../kit/kit.ts";
import type { Placement } from "../kit/placements.ts";
import type { Vec3 } from "../topology/space.ts";
import { placementsOutside } from "./area-to-redo.ts";
import { keep } from "./kept.ts";
import { type Generated, type GenerateOptions, Run } from "./run.ts";
import type { Scene, SceneSettings } from "./scene.ts";
import { search } from "./search.ts";
import { type Steering, steeringOf } from "./steering.ts";
import { prepareTask, type Task } from "./task.ts";

/**
 * Makes a level from a kit and verifies it. Of the scene's placements, only the locked ones stay.
 * The same kit, scene and seed give the same level everywhere.
 * Throws an `InputError` for settings that make no sense; finding no level is a result, not an error.
 */
export function generate(
  kit: Kit,
  scene: SceneSettings & Partial<Scene>,
  options: GenerateOptions = {},
): Promise<Generated> {
  return generateAround(
    kit,
    scene,
    options,
    ({ grid }) => scene.placements?.filter(({ cell, locked }) => locked && grid.contains(cell)) ?? [],
  );
}

/** Like `generate`, but changes only these cells. The scene's seed chooses how. */
export function regenerate(
  kit: Kit,
  scene: Scene,
  cells: readonly Vec3[],
  options: GenerateOptions = {},
): Promise<Generated> {
  return generateAround(kit, scene, options, (task, steering) =>
    placementsOutside(task, scene.placements, cells, steering?.walkability),
  );
}

async function generateAround(
  kit: Kit,
  scene: SceneSettings,
  options: GenerateOptions,
  placementsToKeep: (task: Task, steering?: Steering) => readonly Placement[],
): Promise<Generated> {
  options.signal?.throwIfAborted();
  // What depends on the kit alone is worked out once, and is no part of the time to solve.
  compileKit(kit);
  const start = performance.now();
  const task = await prepareTask(kit, scene, options.constraints);
  const preparingMs = performance.now() - start;
  const steering = task.requirements.length > 0 ? await steeringOf(task) : undefined;
  const run = new Run(task, options, preparingMs);
  return search({ task, steering, kept: keep(task, placementsToKeep(task, steering)) }, run);
}
