import { create } from "zustand";
import type { Project } from "../project/project.ts";
import { foreground, WorkerLostError } from "../worker/clients.ts";
import type { CheckReply } from "../worker/worker.ts";
import { projectIfOpen, useProject, useProjects } from "./project-store.ts";
import { useView } from "./view-store.ts";

/** What checking a project found, or why it could not be checked. */
export interface ProjectCheck extends Partial<CheckReply> {
  readonly project: Pick<Project, "scene" | "kit">;
  readonly error?: string;
}

/** The latest check that has finished. It is of an earlier project while the current one is being checked. */
export const useLatestCheck = create<{ readonly check?: ProjectCheck }>(() => ({}));

export function isCheckOf(check: ProjectCheck | undefined, { scene, kit }: Project): check is ProjectCheck {
  return check?.project.scene === scene && check.project.kit === kit;
}

/** The check of the current project. Undefined until it has finished. */
export function useCurrentCheck(): ProjectCheck | undefined {
  const project = useProject();
  return useLatestCheck(({ check }) => (isCheckOf(check, project) ? check : undefined));
}

/** Checks every change to the project. Changes made during a check are checked together after it. */
export function checkOnEveryChange(): void {
  let isChecking = false;
  const catchUp = async (): Promise<void> => {
    const project = projectIfOpen(useProjects.getState());
    // After a resize, the old level would show many faults that say nothing useful.
    if (isChecking || !project || project.outdated === "size") return;
    const { check } = useLatestCheck.getState();
    const needsNavmesh = isNavmeshNeeded(project);
    if (isCheckOf(check, project) && (check.error || check.navmesh || !needsNavmesh)) return;
    isChecking = true;
    const found = await checkProject(project, needsNavmesh);
    // A generation stores its own check, which a check that began earlier must not replace.
    if (useLatestCheck.getState().check === check) useLatestCheck.setState({ check: found });
    isChecking = false;
    void catchUp();
  };
  useProjects.subscribe(catchUp);
  useView.subscribe(catchUp);
}

/** A larger level's navmesh takes seconds, so it is not built only for pointing at the level. */
const MAX_PICKING_COLUMNS = 32 * 32;

/** Besides being shown and walked on, the navmesh tells floors from roofs for the tools and the cut-away. */
function isNavmeshNeeded({ scene: { size, topology } }: Project): boolean {
  const { showsNavmesh, isWalking, tab, tool, storey } = useView.getState();
  const picksFloors =
    (tab === "Edit" || tool !== "select") && size[1] > 1 && size[0] * size[2] <= MAX_PICKING_COLUMNS;
  return showsNavmesh || isWalking || (!topology && (picksFloors || storey !== undefined));
}

async function checkProject(project: Project, withNavmesh: boolean): Promise<ProjectCheck> {
  const runCheck = (): Promise<CheckReply> =>
    foreground.run((jobs) => jobs.check(project.scene, withNavmesh), { kit: project.kit });
  try {
    // Another job may have crashed the worker, so a lost worker gets a second try.
    return {
      project,
      ...(await runCheck().catch((error) =>
        error instanceof WorkerLostError ? runCheck() : Promise.reject<CheckReply>(error),
      )),
    };
  } catch (error) {
    return { project, error: (error as Error).message };
  }
}
