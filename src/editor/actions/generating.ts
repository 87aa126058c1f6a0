import { type SceneDocument, type Vec3, withLevel } from "../../index.ts";
import { type Seed, seedToNumber } from "../../solver/index.ts";
import { counted, countProblems, DEFAULT_SEED, seedAfter } from "../../tools/index.ts";
import type { Project } from "../project/project.ts";
import { sameCell } from "../scene/cells.ts";
import { pin, placementAt, setLocked, unpin } from "../scene/edits.ts";
import { landmarksIn } from "../scene/landmarks.ts";
import { isCheckOf, useLatestCheck } from "../state/checks.ts";
import { inform, warn } from "../state/notices.ts";
import { commit, currentProject, editLevel } from "../state/project-store.ts";
import { enqueue, type TaskContext } from "../state/tasks.ts";
import { setView, useView } from "../state/view-store.ts";
import { duration } from "../wording.ts";
import { foreground } from "../worker/clients.ts";
import type { GenerationRequest } from "../worker/generation.ts";
import type { CheckReply, GenerateReply } from "../worker/worker.ts";

/** Each local edit moves the seed that it is solved with by this much. */
const LOCAL_SEED_STEP = 7919;

/** Counts local edits, so that asking again gives another result without changing the scene's seed. */
let localEdits = 0;

/** The scene's seed if it has no level yet or its settings have changed since, and otherwise the next seed. */
export function seedToGenerate({ scene, outdated }: Project): Seed {
  const seed = scene.seed ?? DEFAULT_SEED;
  return outdated || scene.placements.length === 0 ? seed : seedAfter(seed);
}

export function generateLevel(seed?: Seed): void {
  enqueue("Generating", (context) => generateNow(context, seed), "generate");
}

/** For use inside a task. `generateLevel` queues one. */
export async function generateNow(context: TaskContext, chosenSeed?: Seed): Promise<void> {
  const project = currentProject();
  const scene = { ...project.scene, seed: chosenSeed ?? seedToGenerate(project) };
  const result = await foreground.run((jobs) => jobs.generate(scene, { type: "whole" }), {
    kit: project.kit,
    ...context,
  });
  acceptLevel(project, scene, result);
}

/** Commits a newly generated whole level to the history, and says so. */
export function acceptLevel(before: Project, scene: SceneDocument, result: GenerateReply): void {
  if (commitResult("Generate", before, scene, result, undefined))
    inform(`Generated seed ${scene.seed} in ${duration(result.ms)}.`);
}

export function clearLevel(): void {
  editLevel("Clear", ({ scene }) => ({
    ...scene,
    placements: scene.placements.filter(({ locked }) => locked),
  }));
}

export function regenerateArea(): void {
  const { area } = useView.getState();
  if (area.length > 0)
    regenerateLocally("Regenerate area", ({ scene }) => [scene, { type: "area", cells: area }]);
}

/** Pins a module, and regenerates the smallest area around it that makes it fit. */
export function pinAndRegenerate(placement: Parameters<typeof pin>[1]): void {
  const cells = [placement.cell];
  regenerateLocally(`Pin ${placement.module}`, (project, allowedProblems) => [
    pin(setLocked(project.kit, project.scene, cells, false), placement),
    { type: "around", cells, allowedProblems, extraConstraints: [] },
  ]);
}

/** Pins the landmark at `to`, and regenerates around both cells while the other landmarks stay if they can. */
export function moveLandmark(from: Vec3, to: Vec3): void {
  const module = placementAt(currentProject().kit, currentProject().scene, from)?.module;
  if (module === undefined || sameCell(from, to)) return;
  setView({ selected: undefined });
  regenerateLocally(`Move ${module}`, (project, allowedProblems) => {
    const { kit, scene } = project;
    const cells = [from, to];
    const others = landmarksIn(kit, scene).filter(
      ({ placement }) => !cells.some((cell) => sameCell(cell, placement.cell)),
    );
    const extraConstraints = [
      { type: "position" as const, module, never: { cells: [from] } },
      ...others.map(({ placement: { cell, module } }) => ({ type: "pin" as const, cell, module })),
    ];
    const moved = pin(unpin(setLocked(kit, scene, cells, false), [from]), { cell: to, module });
    return [moved, { type: "around", cells, allowedProblems, extraConstraints }];
  });
}

/** Regenerates the smallest area that removes the faults or, if there are none, meets the requirements. */
export function repairLevel(): void {
  const report = useLatestCheck.getState().check?.report;
  if (!report) return;
  const problems = report.faults.length > 0 ? report.faults : report.requirements.filter(({ ok }) => !ok);
  const cells = problems.flatMap((each) => each.cells);
  regenerateLocally("Repair", ({ scene }) => [
    scene,
    { type: "around", cells, allowedProblems: 0, extraConstraints: [] },
  ]);
}

async function countCurrentProblems(project: Project, context: TaskContext): Promise<number> {
  const { check } = useLatestCheck.getState();
  const { kit, scene } = project;
  // An error is ignored, since the edit may be what makes the scene valid again.
  const runCheck = (): Promise<CheckReply | undefined> =>
    foreground.run((jobs) => jobs.check(scene, false), { kit, ...context }).catch(() => undefined);
  const report = (isCheckOf(check, project) ? check : await runCheck())?.report;
  return report ? countProblems(report) : 0;
}

/** Queues the regeneration of part of the level. `prepare` is told how many problems the level has now. */
function regenerateLocally(
  label: string,
  prepare: (project: Project, allowedProblems: number) => [SceneDocument, GenerationRequest],
): void {
  enqueue("Regenerating", async (context) => {
    const project = currentProject();
    const allowedProblems = await countCurrentProblems(project, context);
    const [scene, request] = prepare(project, allowedProblems);
    const reseeded = {
      ...scene,
      seed: seedToNumber(scene.seed ?? DEFAULT_SEED) + ++localEdits * LOCAL_SEED_STEP,
    };
    const started = performance.now();
    const result = await foreground.run((jobs) => jobs.generate(reseeded, request), {
      kit: project.kit,
      ...context,
    });
    const took = duration(performance.now() - started);
    const unmet = result.failure
      ? []
      : result.report.requirements.filter(({ ok }) => !ok).map(({ name }) => name);
    const isWorse = !result.failure && countProblems(result.report) > allowedProblems;
    if (isWorse && request.type === "area")
      return warn(
        `No other way was found in ${took} to fill this area that meets: ${unmet.join(", ")}. Try again, or a larger area.`,
      );
    if (!commitResult(label, project, scene, result, project.outdated) || result.failure) return;
    const key = ({ cell, module, turns, mirrored }: SceneDocument["placements"][number]): string =>
      `${cell} ${module} ${turns} ${mirrored}`;
    const before = new Set(project.scene.placements.map(key));
    const changed = result.level.placements.filter((placement) => !before.has(key(placement))).length;
    const outcome = `${label}: ${counted(changed, "cell")} changed in ${took}.`;
    if (isWorse) warn(`${outcome} No level was found that also meets: ${unmet.join(", ")}.`);
    else inform(outcome);
  });
}

/** Commits the generated level and returns true, or shows the failure and returns false. */
function commitResult(
  label: string,
  before: Project,
  wanted: SceneDocument,
  result: GenerateReply,
  outdated: Project["outdated"],
): boolean {
  if (result.failure) {
    warn(result.failure.message, result.failure.cells);
    return false;
  }
  const { level, report, navmesh } = result;
  if ((useView.getState().storey ?? 0) >= level.size[1]) setView({ storey: undefined });
  if (!sameCell(level.size, before.scene.size)) setView({ selected: undefined, area: [] });
  const now = currentProject();
  if (now.scene !== before.scene) {
    // The scene was edited during the generation. Those settings are kept, and apply to the next level.
    const seed = now.scene.seed === before.scene.seed ? wanted.seed : now.scene.seed;
    const size = now.scene.size === before.scene.size ? level.size : now.scene.size;
    const scene = withLevel(
      { ...now.scene, seed, constraints: wanted.constraints },
      { ...level, kit: now.kit, size },
    );
    commit(label, { ...now, scene });
    return true;
  }
  const project = { ...now, scene: withLevel(wanted, { ...level, kit: now.kit }), outdated };
  if (navmesh || !useView.getState().showsNavmesh)
    useLatestCheck.setState({ check: { project, report, navmesh } });
  commit(label, project);
  return true;
}
