import { create } from "zustand";
import type { SceneDocument } from "../../index.ts";
import type { Project, Source } from "../project/project.ts";
import { type History, record } from "./history.ts";

interface ProjectState {
  readonly history: History<Project>;
  /** What can be opened, in the order of the strip. */
  readonly sources: readonly Source[];
  /** By source: the project as that source holds it. */
  readonly saved: ReadonlyMap<string, Pick<Project, "scene" | "kitEdit">>;
  /** The sources with unsaved work. */
  readonly drafted: ReadonlySet<string>;
  /** The latest project that the browser has stored. */
  readonly kept?: Project;
}

export const useProjects = create<ProjectState>(() => ({
  history: { done: [], undone: [] },
  sources: [],
  saved: new Map(),
  drafted: new Set(),
}));

export function presentOf({ history }: ProjectState): Project | undefined {
  return history.done.at(-1)?.value;
}

/** For code that only runs once a project is open. */
export function currentProject(state = useProjects.getState()): Project {
  const project = presentOf(state);
  if (!project) throw new Error("No project is open yet.");
  return project;
}

export function useProject(): Project {
  return useProjects(currentProject);
}

export function hasChanges(project: Project, { saved } = useProjects.getState()): boolean {
  const stored = saved.get(project.source.id);
  return stored?.scene !== project.scene || stored.kitEdit !== project.kitEdit;
}

export function markSaved({ source, scene, kitEdit }: Pick<Project, "source" | "scene" | "kitEdit">): void {
  useProjects.setState(({ saved }) => ({ saved: new Map(saved).set(source.id, { scene, kitEdit }) }));
}

/** Makes `project` the present, as a step that can be undone. */
export function commit(label: string, project: Project, gesture?: string): void {
  useProjects.setState(({ history }) => ({ history: record(history, { label, value: project, gesture }) }));
}

/** A change to what is placed. */
export function editLevel(label: string, edit: (project: Project) => SceneDocument, gesture?: string): void {
  const project = currentProject();
  const scene = edit(project);
  if (scene !== project.scene) commit(label, { ...project, scene }, gesture);
}

/** A change to what is wanted, which the level follows when it is next generated. */
export function editSettings(label: string, changes: Partial<SceneDocument>, gesture?: string): void {
  const project = currentProject();
  const outdated = changes.size || project.outdated === "size" ? "size" : "settings";
  commit(label, { ...project, scene: { ...project.scene, ...changes }, outdated }, gesture);
}
