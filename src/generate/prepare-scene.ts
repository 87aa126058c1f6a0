import { compileKit } from "../kit/compile.ts";
import type { Kit } from "../kit/kit.ts";
import { factsFor, hasLayout } from "../layout/create-context.ts";
import { findImpliedClauses } from "../layout/implied-clauses.ts";
import { cellNumbers } from "../scene/area.ts";
import type { CompiledScene } from "../scene/compile-scene.ts";
import { compileScene } from "../scene/compile-scene.ts";
import { keepPlacements } from "../scene/kept.ts";
import { hasOwnGraph } from "../scene/rooms/own-graph.ts";
import type { Scene, SceneSettings } from "../scene/scene.ts";
import type { Vec3 } from "../topology/space.ts";
import { lockedPlacements, placementsOutside } from "./kept-placements.ts";
import type { Run } from "./run.ts";

/** Compiles a scene for a generation: with what its requirements imply, and what stays of its placements. */
export async function prepareScene(
  kit: Kit,
  settings: SceneSettings & Partial<Scene>,
  area: readonly Vec3[] | undefined,
  run: Run,
): Promise<CompiledScene> {
  run.options.signal?.throwIfAborted();
  // A kit's rules and floors are worked out once and cached, so they do not count as time to solve.
  await run.untimed(() => compileKit(kit));
  const scene = await compileScene(kit, settings, run.options.constraints);
  const impliedClauses = await run.untimed(() => findImpliedClauses(scene));
  const facts = hasLayout(scene) ? await run.untimed(() => factsFor(scene)) : undefined;
  const walkability = hasOwnGraph(settings) ? undefined : facts?.walkability;

  const { placements = [] } = settings;
  const cells = area && cellNumbers(scene.grid, area);
  const staying = cells
    ? placementsOutside(scene, placements, cells, walkability)
    : lockedPlacements(scene, placements);
  return { ...scene, impliedClauses, kept: keepPlacements(scene, staying, cells) };
}
