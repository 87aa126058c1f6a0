import { create } from "zustand";
import type { Placement, SceneDocument, Vec3 } from "../../index.ts";
import type { Project, Source } from "../project/project.ts";
import { type History, record } from "./history.ts";

interface Saved extends Pick<Project, "scene" | "kitEdit"> {
  /** Of the scene's file, if it is on disk. */
  readonly version?: string;
}

interface ProjectState {
  readonly history: History<Project>;
  /** What can be opened, in the order of the strip. */
  readonly sources: readonly Source[];
  /** By source: the project as that source holds it. */
  readonly saved: ReadonlyMap<string, Saved>;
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

export function markSaved({ source, scene, kitEdit, version }: Saved & Pick<Project, "source">): void {
  useProjects.setState(({ saved }) => ({
    saved: new Map(saved).set(source.id, { scene, kitEdit, version }),
  }));
}

/** Makes `project` the present, as a step that can be undone. */
export function commit(label: string, project: Project, gesture?: string): void {
  useProjects.setState(({ history }) => ({ history: record(history, { label, value: project, gesture }) }));
}

/** A change to what is placed. */
export function editLevel(label: string, edit: (project: Project) => SceneDocument, gesture?: string): void {
  const project = currentProject();
  const scene = edit(project);
  // Work by hand is checked at whatever size the scene has now.
  if (scene !== project.scene)
    commit(label, { ...project, scene, outdated: project.outdated && "settings" }, gesture);
}

/** A change to what is wanted, which the level follows when it is next generated. */
export function editSettings(label: string, changes: Partial<SceneDocument>, gesture?: string): void {
  const project = currentProject();
  const isResized = changes.size
    ? !spans(project.scene.placements, changes.size)
    : project.outdated === "size";
  const outdated = isResized ? "size" : "settings";
  commit(label, { ...project, scene: { ...project.scene, ...changes }, outdated }, gesture);
}

function spans(placements: readonly Placement[], size: Vec3): boolean {
  return size.every(
    (length, axis) => placements.reduce((most, { cell }) => Math.max(most, cell[axis] + 1), 0) === length,
  );
}
