import type { Kit } from "../kit/kit.ts";
import { type Level, levelOf, type Placement } from "../kit/placements.ts";
import { buildNavmesh, type Navmesh } from "../navigation/navmesh.ts";
import { Survey } from "../requirements/survey.ts";
import { findFaults } from "./faults.ts";
import { findPassFaults } from "./passes/passes.ts";
import { MAX_PATHS, type Path, type Report, type Verdict } from "./report.ts";
import type { Scene } from "./scene.ts";
import { type CustomConstraint, prepareTask, type Task } from "./task.ts";

export interface CheckOptions {
  readonly constraints?: readonly CustomConstraint[];
  /** Build the navmesh even if there is no requirement or path to judge on it. Surfaces and graphs have none. @default false */
  readonly navmesh?: boolean;
}

export interface Checked {
  readonly level: Level;
  readonly report: Report;
  readonly navmesh?: Navmesh;
}

/** Verifies a scene's placements against the kit's rules, the constraints and, on the navmesh, the requirements. */
export async function check(kit: Kit, scene: Scene, options: CheckOptions = {}): Promise<Checked> {
  return checkPlacements(await prepareTask(kit, scene, options.constraints), scene.placements, options);
}

export async function checkPlacements(
  task: Task,
  placements: readonly Placement[],
  options: CheckOptions,
): Promise<Checked> {
  const { kit } = task.compiled;
  const level = levelOf(kit, { ...task.scene, placements });
  const [spawns, objectives, chokes] = ["spawn", "objective", "choke"].map((tag) => {
    const names = new Set(kit.modules.filter(({ tags }) => tags.includes(tag)).map(({ name }) => name));
    return placements.reduce((count, { module }) => count + Number(names.has(module)), 0);
  });
  const hasPaths = spawns * objectives > 0 && spawns * objectives <= MAX_PATHS;
  const wantsNavmesh = options.navmesh || hasPaths || task.requirements.length > 0;
  const navmesh = wantsNavmesh && !level.topology ? await buildNavmesh(level) : undefined;
  const survey = navmesh && new Survey(level, navmesh);

  const requirements: Verdict[] = [];
  for (const { name, kind, settings } of task.requirements) {
    if (survey) requirements.push({ name, type: kind.type, ...(await kind.verify(settings, survey)) });
  }
  const faults = [...findFaults(task, placements), ...findPassFaults(task, placements)];
  const report: Report = {
    ok: faults.length === 0 && requirements.every(({ ok }) => ok),
    faults,
    fallbackCells: placements.filter(({ fallback }) => fallback).map(({ cell }) => cell),
    counts: { spawns, objectives, chokes },
    paths: survey && hasPaths ? pathsOf(survey) : [],
    requirements,
  };
  return { level, report, navmesh };
}

function pathsOf(survey: Survey): Path[] {
  const [objectives, chokes] = [survey.tagged("objective"), survey.covered("choke")];
  return survey.tagged("spawn").flatMap((spawn) =>
    objectives.map((objective) => {
      const walk = survey.walk(spawn, objective);
      return {
        spawn: survey.grid.cellAt(spawn),
        objective: survey.grid.cellAt(objective),
        complete: walk !== undefined,
        length: walk?.length ?? null,
        chokes: survey.coordinates(survey.cellsOf(walk?.polygons ?? []).filter((cell) => chokes.has(cell))),
        points: walk?.points ?? [],
      };
    }),
  );
}
