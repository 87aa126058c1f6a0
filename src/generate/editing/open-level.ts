import type { Kit } from "../../kit/kit.ts";
import type { LayoutContext } from "../../layout/context.ts";
import { createLayoutContext, createSpace } from "../../layout/create-context.ts";
import { EditRefused } from "../../layout/editing/editable-plan.ts";
import type { LayoutSpace } from "../../layout/space.ts";
import { toVariants } from "../../level/placements.ts";
import { type CompiledScene, compileScene } from "../../scene/compile-scene.ts";
import { expectTopology } from "../../scene/context.ts";
import type { Scene } from "../../scene/scene.ts";
import { Solver } from "../../solver/solver.ts";
import { explainImpossible } from "../explain.ts";
import { toProblem } from "../problem.ts";
import type { Run } from "../run.ts";

/** A built level, ready for its floor plan to be read and edited. */
export interface OpenLevel {
  readonly scene: Scene;
  readonly context: LayoutContext;
  /** Each cell's variant, or -1. */
  readonly variants: Int32Array;
  /** The scene with only those constraints that an edit may never break. Undefined if it has no others. */
  readonly lenient?: CompiledScene;
}

/** For each kit, the latest space. Making one takes about as long as the rest of an edit. */
const latestSpaces = new WeakMap<Kit, { key: string; space: LayoutSpace }>();

export async function openLevel(kit: Kit, scene: Scene, run: Run): Promise<OpenLevel> {
  run.options.signal?.throwIfAborted();
  const strict = await compileScene(kit, scene, run.options.constraints);
  expectTopology(strict, ["box"], "Editing a floor plan");
  const { constraints = [], placements, seed: _seed, roomGraph: _graph, ...settings } = scene;
  const binding = constraints.filter(({ type }) => type === "pin" || type === "mask");
  const hasOthers = binding.length < constraints.length || run.options.constraints?.length;
  const lenient = hasOthers ? await compileScene(kit, { ...scene, constraints: binding }) : undefined;

  const key = JSON.stringify([settings, binding]);
  const known = latestSpaces.get(kit);
  const space = known?.key === key ? known.space : await run.untimed(() => findSpace(lenient ?? strict));
  latestSpaces.set(kit, { key, space });
  if (space.floorStoreys.length === 0)
    throw new EditRefused("This kit has no level floor that can be walked on.");
  const { variants } = toVariants(
    strict.compiled,
    strict.grid,
    placements.filter(({ fallback }) => !fallback),
  );
  return { scene, context: createLayoutContext(strict, space, []), variants, lenient };
}

function findSpace(scene: CompiledScene): Promise<LayoutSpace> {
  const solver = new Solver(toProblem(scene));
  if (solver.status !== "impossible") return createSpace(scene, solver.domains, false);
  const { message, cells, clash } = explainImpossible(scene, solver.solution());
  const pins = scene.settings.constraints?.filter(({ type }) => type === "pin") ?? [];
  // With one pin, the clash is with the level's borders, whose sockets mean nothing to a designer.
  const misplaced =
    "The pinned module cannot stand in that cell, whatever is round it. Try another storey or place.";
  throw new EditRefused(
    pins.length === 1 && clash.some((clause) => clause.includes("pinned")) ? misplaced : message,
    cells,
  );
}
