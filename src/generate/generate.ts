import type { Kit } from "../kit/kit.ts";
import { drawFloorPlans } from "../layout/draw-floor-plans.ts";
import type { CompiledScene } from "../scene/compile-scene.ts";
import type { Scene, SceneSettings } from "../scene/scene.ts";
import type { Vec3 } from "../topology/space.ts";
import { verifyLevel } from "../verify/check.ts";
import { addProps } from "./add-props.ts";
import { BestLevel } from "./best-level.ts";
import type { Generated } from "./generated.ts";
import { isFailure } from "./generated.ts";
import { LevelSolver } from "./level-solver.ts";
import { prepareScene } from "./prepare-scene.ts";
import type { GenerateOptions } from "./run.ts";
import { Run } from "./run.ts";

/**
 * Makes a level from a kit and verifies it. Of the scene's placements, only the locked ones stay.
 * The same kit, scene and seed give the same level everywhere.
 * Throws an `InputError` for settings that make no sense; finding no level is a result, not an error.
 *
 * @example
 * const { level, report, failure } = await generate(kit, { size: [10, 1, 10], seed: 7 });
 * if (failure) console.error(failure.message);
 * else console.log(level.placements.length, report.ok);
 */
export function generate(
  kit: Kit,
  scene: SceneSettings & Partial<Scene>,
  options: GenerateOptions = {},
): Promise<Generated> {
  return generateArea(kit, scene, undefined, options);
}

/**
 * Like `generate`, but changes only these cells. The scene's seed chooses how.
 *
 * @example
 * const { level } = await regenerate(kit, { ...scene, seed: 8 }, [[3, 0, 4], [4, 0, 4]]);
 */
export function regenerate(
  kit: Kit,
  scene: Scene,
  cells: readonly Vec3[],
  options: GenerateOptions = {},
): Promise<Generated> {
  return generateArea(kit, scene, cells, options);
}

/** Without an `area`, the whole level may change. */
async function generateArea(
  kit: Kit,
  settings: SceneSettings & Partial<Scene>,
  area: readonly Vec3[] | undefined,
  options: GenerateOptions,
): Promise<Generated> {
  const run = new Run(options);
  const scene = await prepareScene(kit, settings, area, run);
  const strict = await runStages(scene, run, false);
  if (strict.level || settings.fallback === undefined) return strict;
  // The fallback module is a last resort: it fills cells only once no level has been found without it.
  const withFallback = await runStages(scene, run, true);
  return withFallback.report?.faults.length === 0 ? withFallback : strict;
}

/** floor plan → solver → props → level → navmesh → report, repeated until a level is good enough. */
async function runStages(scene: CompiledScene, run: Run, leaveHoles: boolean): Promise<Generated> {
  const solver = new LevelSolver(scene, run, leaveHoles);
  const best = new BestLevel(scene);

  for await (const floorPlan of drawFloorPlans(scene, solver)) {
    const solved = await solver.solve(floorPlan);
    const level = solved && (await addProps(scene, solved, floorPlan.seed, run));
    if (isFailure(level)) best.reject(level);
    else if (level) {
      await run.check(async () => {
        best.offer(await verifyLevel(scene, level, run.options), solver.replayLatest);
      });
    }
    if (best.isFinal) break;
  }
  return { ...(best.result ?? (await solver.fail(best.rejection))), ...run.stats() };
}
