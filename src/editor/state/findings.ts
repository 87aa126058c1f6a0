import { create } from "zustand";
import type { Project } from "../project/project.ts";
import { foreground, WorkerLostError } from "../worker/clients.ts";
import type { Verified } from "../worker/worker.ts";
import { presentOf, useProject, useProjects } from "./project-store.ts";
import { useView } from "./view-store.ts";

/** What checking a project found, or why it could not be checked. */
export interface Findings extends Partial<Verified> {
  readonly of: Pick<Project, "scene" | "kit">;
  readonly error?: string;
}

/** The latest, which lag behind the project while it is being checked. */
export const useFindings = create<{ readonly findings?: Findings }>(() => ({}));

export function describes(findings: Findings | undefined, { scene, kit }: Project): findings is Findings {
  return findings?.of.scene === scene && findings.of.kit === kit;
}

export function useCurrentFindings(): Findings | undefined {
  const project = useProject();
  return useFindings(({ findings }) => (describes(findings, project) ? findings : undefined));
}

/** Checks every change to the project. Changes made during a check are checked together after it. */
export function keepChecking(): void {
  let isChecking = false;
  const catchUp = async (): Promise<void> => {
    const project = presentOf(useProjects.getState());
    // A level of another size is all faults, and none of them news.
    if (isChecking || !project || project.outdated === "size") return;
    const { findings } = useFindings.getState();
    const { showsNavmesh, isWalking } = useView.getState();
    const needsNavmesh = showsNavmesh || isWalking;
    if (describes(findings, project) && (findings.error || findings.navmesh || !needsNavmesh)) return;
    isChecking = true;
    const found = await verify(project, needsNavmesh);
    // A generation brings its own findings, which a check that began earlier must not replace.
    if (useFindings.getState().findings === findings) useFindings.setState({ findings: found });
    isChecking = false;
    void catchUp();
  };
  useProjects.subscribe(catchUp);
  useView.subscribe(catchUp);
}

async function verify(of: Project, withNavmesh: boolean): Promise<Findings> {
  const check = (): Promise<Verified> =>
    foreground.run((jobs) => jobs.check(of.scene, withNavmesh), { kit: of.kit });
  try {
    // The worker may have been lost to another job.
    return {
      of,
      ...(await check().catch((error) =>
        error instanceof WorkerLostError ? check() : Promise.reject<Verified>(error),
      )),
    };
  } catch (error) {
    return { of, error: (error as Error).message };
  }
}
