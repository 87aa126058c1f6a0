import { create } from "zustand";
import type { Placement, SceneDocument, Vec3 } from "../../index.ts";
import type { Project, ProjectSource } from "../project/project.ts";
import { type History, record } from "./history.ts";

interface SavedState extends Pick<Project, "scene" | "kitEdit"> {
  /** The version of the scene's file, if it is on disk. */
  readonly version?: string;
}

interface ProjectState {
  readonly history: History<Project>;
  /** What can be opened, in the order that `SourceStrip` lists it. */
  readonly sources: readonly ProjectSource[];
  /** The saved state of each source, by its id. */
  readonly saved: ReadonlyMap<string, SavedState>;
  /** The ids of the sources with unsaved work. */
  readonly unsavedIds: ReadonlySet<string>;
  /** The latest project whose draft has been written to the browser's storage. */
  readonly autosaved?: Project;
}

export const useProjects = create<ProjectState>(() => ({
  history: { done: [], undone: [] },
  sources: [],
  saved: new Map(),
  unsavedIds: new Set(),
}));

export function projectIfOpen({ history }: ProjectState): Project | undefined {
  return history.done.at(-1)?.value;
}

/** Throws if no project is open yet. */
export function currentProject(state = useProjects.getState()): Project {
  const project = projectIfOpen(state);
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

export function markSaved({ source, scene, kitEdit, version }: SavedState & Pick<Project, "source">): void {
  useProjects.setState(({ saved }) => ({
    saved: new Map(saved).set(source.id, { scene, kitEdit, version }),
  }));
}

/** Makes `project` the current one, as a step that can be undone. */
export function commit(label: string, project: Project, gesture?: string): void {
  useProjects.setState(({ history }) => ({ history: record(history, { label, value: project, gesture }) }));
}

/** Commits a change to the placements. */
export function editLevel(label: string, edit: (project: Project) => SceneDocument, gesture?: string): void {
  const project = currentProject();
  const scene = edit(project);
  // "size" becomes "settings", so that a level edited by hand is checked again, at the new size.
  if (scene !== project.scene)
    commit(label, { ...project, scene, outdated: project.outdated && "settings" }, gesture);
}

/** Commits a change to the settings, and marks the level as outdated until it is next generated. */
export function editSettings(label: string, changes: Partial<SceneDocument>, gesture?: string): void {
  const project = currentProject();
  const isResized = changes.size
    ? !fillsSize(project.scene.placements, changes.size)
    : project.outdated === "size";
  const outdated = isResized ? "size" : "settings";
  commit(label, { ...project, scene: { ...project.scene, ...changes }, outdated }, gesture);
}

/** Whether the placements reach exactly to the far side of `size` on every axis. */
function fillsSize(placements: readonly Placement[], size: Vec3): boolean {
  return size.every(
    (length, axis) => placements.reduce((most, { cell }) => Math.max(most, cell[axis] + 1), 0) === length,
  );
}
