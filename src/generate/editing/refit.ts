import type { Kit } from "../../kit/kit.ts";
import { allCells, cellNumbers } from "../../scene/area.ts";
import type { Scene } from "../../scene/scene.ts";
import { STREAMS, sceneSeed } from "../../scene/seed.ts";
import { Random } from "../../solver/random.ts";
import type { Vec3 } from "../../topology/space.ts";
import { check } from "../../verify/check.ts";
import { countProblems } from "../../verify/report.ts";
import type { Generated } from "../generated.ts";
import type { Run } from "../run.ts";
import { applyEdit, type PlanEdit } from "./apply-edit.ts";

/** The most levels to make in search of one that has no more problems than the old one. */
const MAX_LEVELS = 3;
const PLAN_KEPT =
  "The level is painted, so it kept its floor plan and only got other modules. Release the paint for a new floor plan.";

/** Whether any cell of the level, or of an area of it, has been painted. */
export function isPainted(scene: Partial<Scene>, area?: readonly Vec3[]): scene is Scene {
  const painted = (scene.placements ?? []).flatMap(({ cell, painted }) => (painted ? `${cell}` : []));
  const inArea = new Set(area?.map(String));
  return scene.size !== undefined && painted.some((cell) => !area || inArea.has(cell));
}

/** Chooses the modules and the props of a level, or of an area of it, anew for the floor plan that it has. */
export async function refit(
  kit: Kit,
  scene: Scene,
  cells: readonly Vec3[] | undefined,
  run: Run,
): Promise<Generated> {
  const edit: PlanEdit = {
    change(plan) {
      const { grid } = plan.space;
      const area = cells ? cellNumbers(grid, cells) : new Set(allCells(grid));
      for (const cell of area) {
        plan.changed.add(plan.columnOf(cell));
        plan.origins.set(cell, -1);
        // The cell that one drops onto stays clear.
        const isLanding =
          plan.cells.has(cell) && plan.listNeighbours(cell).some((other) => !plan.isLevel(other));
        if (plan.isLevel(cell) && !plan.painted.has(cell) && !isLanding)
          plan.update(cell, { hasCover: undefined });
      }
      return { area };
    },
  };
  const random = new Random(sceneSeed(scene), STREAMS.retries);
  const problems = ({ report }: Generated): number => (report ? countProblems(report) : Infinity);
  let best = await applyEdit(kit, scene, edit, run);
  const allowed =
    best.status === "unmet" ? countProblems((await check(kit, scene, run.options)).report) : Infinity;
  for (let count = 1; count < MAX_LEVELS && best.level && problems(best) > allowed; count++) {
    const next = await applyEdit(kit, { ...scene, seed: random.nextSeed() }, edit, run);
    if (problems(next) < problems(best)) best = next;
  }
  const { notes: _, ...result } = { ...best, ...run.stats() };
  if (!result.report || cells) return result;
  const warnings = [...result.report.warnings, { message: PLAN_KEPT, cells: [] }];
  return { ...result, report: { ...result.report, warnings } };
}
