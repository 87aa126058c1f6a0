import { compileKit } from "../kit/compile.ts";
import type { Kit } from "../kit/kit.ts";
import type { Vec3 } from "../topology/space.ts";
import { placementsOutside } from "./area-to-redo.ts";
import { hexDemands } from "./hex-demands.ts";
import { keep } from "./kept.ts";
import { type Generated, type GenerateOptions, Run } from "./run.ts";
import type { Scene, ScenePlacement, SceneSettings } from "./scene.ts";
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
  return generateAround(kit, scene, options, (task) => lockedIn(task, scene.placements ?? []));
}

/** Like `generate`, but changes only these cells. The scene's seed chooses how. */
export function regenerate(
  kit: Kit,
  scene: Scene,
  cells: readonly Vec3[],
  options: GenerateOptions = {},
): Promise<Generated> {
  return generateAround(
    kit,
    scene,
    options,
    (task, steering) => placementsOutside(task, scene.placements, cells, steering?.walkability),
    cells,
  );
}

/** A locked placement of a pass keeps what it stands on. */
function lockedIn({ grid }: Task, placements: readonly ScenePlacement[]): ScenePlacement[] {
  const inside = placements.filter(({ cell }) => grid.contains(cell));
  const under = new Set(
    inside.flatMap(({ cell, locked, pass }) => (locked && pass ? grid.indexOf(cell) : [])),
  );
  return inside.filter(({ cell, locked, pass }) => locked || (!pass && under.has(grid.indexOf(cell))));
}

async function generateAround(
  kit: Kit,
  scene: SceneSettings,
  options: GenerateOptions,
  placementsToKeep: (task: Task, steering?: Steering) => readonly ScenePlacement[],
  area?: readonly Vec3[],
): Promise<Generated> {
  options.signal?.throwIfAborted();
  // What depends on the kit alone is worked out once, and is no part of the time to solve.
  compileKit(kit);
  const start = performance.now();
  const task = await prepareTask(kit, scene, options.constraints);
  const preparingMs = performance.now() - start;
  const { grid, board, requirements } = task;
  const steering = requirements.length > 0 && board.kind === "box" ? await steeringOf(task) : undefined;
  const demands = steering?.clauses ?? (requirements.length > 0 ? await hexDemands(task) : []);
  const run = new Run(task, options, preparingMs);
  const staying = placementsToKeep(task, steering);
  const kept = keep(
    task,
    staying.filter(({ pass }) => pass === undefined),
  );
  const props = {
    placements: staying.filter(({ cell, pass }) => pass !== undefined && grid.contains(cell)),
    cells: area && new Set(area.filter((cell) => grid.contains(cell)).map((cell) => grid.indexOf(cell))),
  };
  return search({ task, steering, demands, kept, props }, run);
}
