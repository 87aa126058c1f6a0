import { type SceneDocument, withLevel } from "../../index.ts";
import { type Seed, seedToNumber } from "../../solver/index.ts";
import { DEFAULT_SEED, seedAfter } from "../../tools/index.ts";
import type { Project } from "../project/project.ts";
import { sameCell } from "../scene/cells.ts";
import { useLatestCheck } from "../state/checks.ts";
import { inform, warn } from "../state/notices.ts";
import { commit, currentProject, editLevel } from "../state/project-store.ts";
import { enqueue, type TaskContext } from "../state/tasks.ts";
import { setView, useView } from "../state/view-store.ts";
import { duration } from "../wording.ts";
import { foreground } from "../worker/clients.ts";
import type { GenerateReply } from "../worker/worker.ts";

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

/** The scene with a seed that no earlier local change had. It is not saved. */
export function withNextLocalSeed(scene: SceneDocument): SceneDocument {
  return { ...scene, seed: seedToNumber(scene.seed ?? DEFAULT_SEED) + ++localEdits * LOCAL_SEED_STEP };
}

/** Commits the generated level and returns true, or shows the failure and returns false. */
export function commitResult(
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
