import type { SceneDocument, Vec3 } from "../../index.ts";
import { counted, countProblems } from "../../tools/index.ts";
import type { Project } from "../project/project.ts";
import { sameCell } from "../scene/cells.ts";
import { pin, placementAt, setLocked, unpin } from "../scene/edits.ts";
import { landmarksIn } from "../scene/landmarks.ts";
import { describes, useFindings } from "../state/findings.ts";
import { inform, warn } from "../state/notices.ts";
import { commit, currentProject, editLevel } from "../state/project-store.ts";
import { enqueue, type TaskContext } from "../state/tasks.ts";
import { setView, useView } from "../state/view-store.ts";
import { duration } from "../wording.ts";
import { foreground } from "../worker/clients.ts";
import type { Order } from "../worker/making.ts";
import type { Made, Verified } from "../worker/worker.ts";

/** Counts local edits, so that asking again gives another result without changing the scene's seed. */
let shuffles = 0;

/** The scene's seed while its level is still to come, and otherwise the next. */
export function seedToGenerate({ scene, outdated }: Project): number {
  return (scene.seed ?? 1) + (outdated || scene.placements.length === 0 ? 0 : 1);
}

export function generateLevel(seed?: number): void {
  enqueue("Generating", (context) => generateNow(context, seed), "generate");
}

export async function generateNow(context: TaskContext, chosenSeed?: number): Promise<void> {
  const project = currentProject();
  const scene = { ...project.scene, seed: chosenSeed ?? seedToGenerate(project) };
  const made = await foreground.run((jobs) => jobs.generate(scene, { type: "whole" }), {
    kit: project.kit,
    ...context,
  });
  acceptLevel(project, scene, made);
}

/** Makes a whole new level the present one. */
export function acceptLevel(before: Project, scene: SceneDocument, made: Made): void {
  if (accept("Generate", before, scene, made, undefined))
    inform(`Generated seed ${scene.seed} in ${duration(made.ms)}.`);
}

export function clearLevel(): void {
  editLevel("Clear", ({ scene }) => ({
    ...scene,
    placements: scene.placements.filter(({ locked }) => locked),
  }));
}

export function regenerateArea(): void {
  const { area } = useView.getState();
  if (area.length > 0) change("Regenerate area", ({ scene }) => [scene, { type: "area", cells: area }]);
}

/** Pins a module, and changes as little round it as it takes to fit it in. */
export function pinAndReform(placement: Parameters<typeof pin>[1]): void {
  const cells = [placement.cell];
  change(`Pin ${placement.module}`, (project, tolerated) => [
    pin(setLocked(project.kit, project.scene, cells, false), placement),
    { type: "around", cells, tolerated, wishes: [] },
  ]);
}

export function moveLandmark(from: Vec3, to: Vec3): void {
  const module = placementAt(currentProject().kit, currentProject().scene, from)?.module;
  if (module === undefined || sameCell(from, to)) return;
  setView({ selected: undefined });
  change(`Move ${module}`, (project, tolerated) => {
    const { kit, scene } = project;
    const cells = [from, to];
    const others = landmarksIn(kit, scene).filter(
      ({ placement }) => !cells.some((cell) => sameCell(cell, placement.cell)),
    );
    const wishes = [
      { type: "position" as const, module, never: { cells: [from] } },
      ...others.map(({ placement: { cell, module } }) => ({ type: "pin" as const, cell, module })),
    ];
    const moved = pin(unpin(setLocked(kit, scene, cells, false), [from]), { cell: to, module });
    return [moved, { type: "around", cells, tolerated, wishes }];
  });
}

/** Regenerates round whatever is wrong, no further than it must. */
export function repairLevel(): void {
  const report = useFindings.getState().findings?.report;
  if (!report) return;
  const blamed = report.faults.length > 0 ? report.faults : report.requirements.filter(({ ok }) => !ok);
  const cells = blamed.flatMap((each) => each.cells);
  change("Repair", ({ scene }) => [scene, { type: "around", cells, tolerated: 0, wishes: [] }]);
}

async function shortcomingsNow(project: Project, context: TaskContext): Promise<number> {
  const { findings } = useFindings.getState();
  const { kit, scene } = project;
  // A scene that cannot be checked may be just what the change mends.
  const check = (): Promise<Verified | undefined> =>
    foreground.run((jobs) => jobs.check(scene, false), { kit, ...context }).catch(() => undefined);
  const report = (describes(findings, project) ? findings : await check())?.report;
  return report ? countProblems(report) : 0;
}

function change(label: string, plan: (project: Project, tolerated: number) => [SceneDocument, Order]): void {
  enqueue("Regenerating", async (context) => {
    const project = currentProject();
    const tolerated = await shortcomingsNow(project, context);
    const [scene, order] = plan(project, tolerated);
    const shuffled = { ...scene, seed: (scene.seed ?? 1) + ++shuffles * 7919 };
    const started = performance.now();
    const made = await foreground.run((jobs) => jobs.generate(shuffled, order), {
      kit: project.kit,
      ...context,
    });
    const took = duration(performance.now() - started);
    const unmet = made.failure
      ? []
      : made.report.requirements.filter(({ ok }) => !ok).map(({ name }) => name);
    const isWorse = !made.failure && countProblems(made.report) > tolerated;
    if (isWorse && order.type === "area")
      return warn(
        `No other way was found in ${took} to fill this area that meets: ${unmet.join(", ")}. Try again, or a larger area.`,
      );
    if (!accept(label, project, scene, made, project.outdated) || made.failure) return;
    const key = ({ cell, module, turns, mirrored }: SceneDocument["placements"][number]): string =>
      `${cell} ${module} ${turns} ${mirrored}`;
    const before = new Set(project.scene.placements.map(key));
    const changed = made.placements.filter((placement) => !before.has(key(placement))).length;
    const outcome = `${label}: ${counted(changed, "cell")} changed in ${took}.`;
    if (isWorse) warn(`${outcome} No level was found that also meets: ${unmet.join(", ")}.`);
    else inform(outcome);
  });
}

function accept(
  label: string,
  before: Project,
  wanted: SceneDocument,
  made: Made,
  outdated: Project["outdated"],
): boolean {
  if (made.failure) {
    warn(made.failure.message, made.failure.cells);
    return false;
  }
  const { placements, report, navmesh } = made;
  const now = currentProject();
  if (now.scene !== before.scene) {
    // Settings that were changed meanwhile stay, and wait for the next level.
    const seed = now.scene.seed === before.scene.seed ? wanted.seed : now.scene.seed;
    commit(label, { ...now, scene: { ...now.scene, seed, constraints: wanted.constraints, placements } });
    return true;
  }
  const project = { ...now, scene: { ...wanted, placements }, outdated };
  if (navmesh || !useView.getState().showsNavmesh)
    useFindings.setState({ findings: { of: project, report, navmesh } });
  commit(label, project);
  return true;
}
