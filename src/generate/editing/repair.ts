import type { Kit } from "../../kit/kit.ts";
import { listRemedies } from "../../layout/editing/list-remedies.ts";
import { readPlan } from "../../layout/editing/read-plan.ts";
import { authoredGraph } from "../../level/graph-stamp.ts";
import { cellNumbers } from "../../scene/area.ts";
import type { Scene } from "../../scene/scene.ts";
import { withLevel } from "../../scene/with-level.ts";
import { check } from "../../verify/check.ts";
import { countProblems, type Report } from "../../verify/report.ts";
import { type GenerateOptions, Run } from "../run.ts";
import { applyEdit, type Edited, type PlanEdit, replayNothing } from "./apply-edit.ts";
import { toFittingEdit, toGraphEdit, toPlanEdit } from "./edit-level.ts";
import { openLevel } from "./open-level.ts";

/** How many small changes are built and verified in all. */
const MAX_REMEDIES = 16;

/**
 * Mends a level's faults and unmet requirements by small changes, as far as that goes. What is painted, placed by hand,
 * locked or pinned stays. If nothing helps, the result is a failure that says so.
 *
 * @example
 * const { level, report } = await repair(kit, scene);
 */
export async function repair(kit: Kit, scene: Scene, options: GenerateOptions = {}): Promise<Edited> {
  let left = MAX_REMEDIES;
  const onProgress: GenerateOptions["onProgress"] = ({ stage }) =>
    options.onProgress?.({ stage, attempt: 1 + MAX_REMEDIES - left, share: 1 - left / MAX_REMEDIES });
  const run = new Run({ ...options, onProgress: options.onProgress && onProgress });
  const placed = scene.placements.filter(({ placed, pass }) => placed && pass === undefined);
  const pins = placed.map(({ cell, module, turns, mirrored }) => ({
    type: "pin" as const,
    cell,
    module,
    turns,
    mirrored,
  }));
  let current: Scene = { ...scene, constraints: [...(scene.constraints ?? []), ...pins] };
  let { report } = await run.check(() => check(kit, scene, options));
  let best: Edited | undefined;
  const attempt = async (edit: PlanEdit, isBetter: (found: Report) => boolean): Promise<boolean> => {
    const latest = await applyEdit(kit, current, edit, run);
    if (!latest.report || !isBetter(latest.report)) return false;
    best = { ...latest, notes: [...(best?.notes ?? []), ...latest.notes] };
    [current, report] = [withLevel(current, latest.level), latest.report];
    return true;
  };
  const hasFewerProblems = (found: Report): boolean => countProblems(found) < countProblems(report);

  if (report.faults.length > 0) {
    const faulty = report.faults.flatMap(({ cells }) => cells);
    const misfits = placed
      .map(({ cell }) => cell)
      .filter((cell) => faulty.some((other) => `${other}` === `${cell}`));
    await attempt(toFittingEdit(misfits, faulty), ({ faults }) => faults.length < report.faults.length);
  }
  const graph = authoredGraph(current.roomGraph);
  if (graph && report.requirements.some(({ type, ok }) => type === "links" && !ok))
    await attempt(toGraphEdit(kit, current, graph), hasFewerProblems);

  for (let isImproved = true; isImproved && left > 0 && !report.ok; ) {
    const { context, variants } = await openLevel(kit, current, run);
    const faulty = [...report.faults, ...report.requirements.filter(({ ok }) => !ok)].flatMap(
      ({ cells }) => cells,
    );
    const plan = readPlan(context, current.placements, variants);
    isImproved = false;
    for (const stroke of listRemedies(plan, [...cellNumbers(context.space.grid, faulty)])) {
      if (isImproved || left === 0) break;
      left--;
      isImproved = await attempt(asRemedy(toPlanEdit(stroke)), hasFewerProblems);
    }
  }
  if (best) return { ...best, ...run.stats() };
  const message = report.ok
    ? "There is nothing to repair."
    : "No small change mends this and keeps your edits.";
  const failure = { message, cells: [], clash: [] };
  return { ok: false, status: "out-of-budget", failure, replay: replayNothing, notes: [], ...run.stats() };
}

/** A remedy is not the designer's paint. */
function asRemedy(edit: PlanEdit): PlanEdit {
  return {
    change(plan, tries, random) {
      const painted = new Set(plan.painted);
      edit.change(plan, tries, random);
      for (const cell of plan.painted) if (!painted.has(cell)) plan.painted.delete(cell);
      return undefined;
    },
  };
}
