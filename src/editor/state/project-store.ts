import { create } from "zustand";
import type { Placement, SceneDocument, Vec3 } from "../../index.ts";
import type { Base, Bases, FileDigests } from "../project/bases.ts";
import type { KitEdit, Project, ProjectSource } from "../project/project.ts";
import { type History, record, resume } from "./history.ts";

/** What a source holds, as far as this tab knows. */
interface SavedState extends Pick<Project, "scene" | "kitEdit"> {
  /** For a source on disk. */
  readonly digests?: FileDigests;
}

interface ProjectState {
  readonly history: History<Project>;
  /** What can be opened, in the order that `SourceStrip` lists it. */
  readonly sources: readonly ProjectSource[];
  /** The saved state of each source, by its id. */
  readonly saved: ReadonlyMap<string, SavedState>;
  readonly bases: Bases;
}

export const useProjects = create<ProjectState>(() => ({
  history: { done: [], undone: [] },
  sources: [],
  saved: new Map(),
  bases: [],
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

export function savedStateOf({ source, scene }: Project): SavedState {
  return useProjects.getState().saved.get(source.id) ?? { scene };
}

export function unsavedKitEdit(project: Project): KitEdit | undefined {
  return project.kitEdit === savedStateOf(project).kitEdit ? undefined : project.kitEdit;
}

export function markSaved({ id }: ProjectSource, state: SavedState): void {
  useProjects.setState(({ saved }) => ({ saved: new Map(saved).set(id, state) }));
}

/** The files on disk that a project was made from. One without a base may replace no file. */
export function baseOf({ source, base = -1 }: Project): Base {
  return useProjects.getState().bases[base] ?? { sourceId: source.id, digests: {} };
}

/** Gives the value for `Project.base`. */
export function addBase({ id }: ProjectSource, digests: FileDigests): number {
  const { bases } = useProjects.getState();
  useProjects.setState({ bases: [...bases, { sourceId: id, digests }] });
  return bases.length;
}

/** Lists a source after the designer's other files, unless it is listed already. */
export function addSource(source: ProjectSource): void {
  const { sources } = useProjects.getState();
  const examples = sources.findIndex(({ kind }) => kind === "example");
  if (!sources.some(({ id }) => id === source.id))
    useProjects.setState({ sources: sources.toSpliced(examples, 0, source) });
}

/** Takes steps out of the undo history. */
export function forgetSteps(isForgotten: (project: Project) => boolean): void {
  useProjects.setState(({ history }) => {
    const [done, undone] = [history.done, history.undone].map((steps) =>
      steps.filter(({ value }) => !isForgotten(value)),
    );
    return { history: { done, undone } };
  });
}

/** Makes `project` the current one, as a step that can be undone. Each source has its own steps. */
export function commit(label: string, project: Project, gesture?: string): void {
  const step = { label, value: project, gesture };
  const isOwn = (other?: Project): boolean => other?.source.id === project.source.id;
  useProjects.setState((state) => ({
    history: isOwn(projectIfOpen(state)) ? record(state.history, step) : resume(state.history, step, isOwn),
  }));
}

/** The label of the step that Undo takes back. Undefined at the open source's first step. */
export function labelToUndo({ history: { done } }: ProjectState): string | undefined {
  const [before, last] = done.slice(-2);
  return last && before.value.source.id === last.value.source.id ? last.label : undefined;
}

/** Commits what a task has made of `before`. It throws instead of overwriting an edit that was made meanwhile. */
export function commitOver(before: Project, label: string, project: Project): void {
  if (currentProject() !== before)
    throw new Error(`The level changed meanwhile, so this was not done: ${label}. Try it again.`);
  commit(label, project);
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
