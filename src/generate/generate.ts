import { InputError } from "../errors/input-error.ts";
import { furnish } from "../furnishing/furnish.ts";
import { compileKit } from "../kit/compile.ts";
import type { Kit } from "../kit/kit.ts";
import { Layout } from "../layout/layout.ts";
import { pickSize } from "../layout/pick-size.ts";
import type { CompiledScene } from "../scene/compile-scene.ts";
import type { Scene } from "../scene/scene.ts";
import { canPickSize, isSizePicked } from "../scene/with-level.ts";
import type { Vec3 } from "../topology/space.ts";
import { verifyLevel } from "../verify/check.ts";
import { addProps } from "./add-props.ts";
import { BestLevel } from "./best-level.ts";
import { isPainted, refit } from "./editing/refit.ts";
import type { Generated } from "./generated.ts";
import { isFailure } from "./generated.ts";
import { LevelSolver } from "./level-solver.ts";
import { prepareScene } from "./prepare-scene.ts";
import type { GenerateOptions } from "./run.ts";
import { Run } from "./run.ts";

/**
 * Makes a level from a kit and verifies it. Of the scene's placements, only the locked ones stay.
 * A level that has been painted keeps its floor plan, and only gets other modules and props.
 * A scene with a room graph or a game mode needs no size. The same kit, scene and seed give the same level everywhere.
 * Throws an `InputError` for settings that make no sense; finding no level is a result, not an error.
 *
 * @example
 * const { level, report, failure } = await generate(kit, { size: [10, 1, 10], seed: 7 });
 * if (failure) console.error(failure.message);
 * else console.log(level.placements.length, report.ok);
 */
export function generate(kit: Kit, scene: Partial<Scene>, options: GenerateOptions = {}): Promise<Generated> {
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
  settings: Partial<Scene>,
  area: readonly Vec3[] | undefined,
  options: GenerateOptions,
): Promise<Generated> {
  const run = new Run(options);
  const { placements = [] } = settings;
  if (isPainted(settings, area)) return refit(kit, settings, area, run);
  const picksSize =
    canPickSize(settings) && isSizePicked(settings) && !area && !placements.some(({ locked }) => locked);
  // This first size only lets the scene be compiled. The layout picks the real one, once it knows the kit.
  const size = picksSize
    ? pickSize(settings, { compiled: await run.untimed(() => compileKit(kit)), rise: 0, buildingHeight: 1 })
    : settings.size;
  if (!size) throw new InputError('The scene needs a "size", a "roomGraph" or a game mode.');
  const resize = (own: Vec3): Promise<CompiledScene> =>
    prepareScene(kit, { ...settings, size: own }, area, run);
  const scene = await resize(size);
  const attempt = (leaveHoles: boolean): Promise<Generated> => {
    const solver = new LevelSolver(run, leaveHoles, picksSize ? resize : undefined);
    return runStages(scene, new Layout(scene, placements, solver), solver, run);
  };
  const strict = await attempt(false);
  if (strict.level || settings.fallback === undefined) return strict;
  // The fallback module is a last resort: it fills cells only once no level has been found without it.
  const withFallback = await attempt(true);
  return withFallback.report?.faults.length === 0 ? withFallback : strict;
}

/** room graph → floor plan → solver → props → level → navmesh → report, repeated until a level is good enough. */
async function runStages(
  scene: CompiledScene,
  layout: Layout,
  solver: LevelSolver,
  run: Run,
): Promise<Generated> {
  const best = new BestLevel(scene);

  for await (const plan of layout.plans()) {
    const solved = await solver.solve(plan);
    const level = solved && (await addProps(plan.scene, solved, plan.seed, run));
    if (isFailure(level)) best.reject(level);
    else if (level) {
      const furnished = furnish(plan.scene, level, plan.seed);
      await run.check(async () => {
        best.offer(await verifyLevel(plan.scene, furnished, run.options), plan, solver.replayLatest);
      });
    }
    if (best.isFinal) break;
  }
  return { ...(best.result ?? (await solver.fail(scene, layout, best.rejection))), ...run.stats() };
}
