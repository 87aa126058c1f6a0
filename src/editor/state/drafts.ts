import { create } from "zustand";
import { BROWSER_DRAFTS, listUnstoredDropped, setLastOpened } from "../project/browser-storage.ts";
import type { Draft } from "../project/draft.ts";
import type { Project } from "../project/project.ts";
import { type ForeignDraft, TabDrafts } from "../project/tab-drafts.ts";
import { warn } from "./notices.ts";
import { baseOf, hasChanges, projectIfOpen, unsavedKitEdit, useProjects } from "./project-store.ts";

interface DraftsState {
  /** The ids of the sources in which this tab has unsaved work. */
  readonly unsavedIds: readonly string[];
  /** The drafts of other tabs, open or closed. */
  readonly foreign: readonly ForeignDraft[];
  /** The latest project whose draft the browser was asked to store, and whether it did. */
  readonly latest?: { readonly project: Project; readonly isStored: boolean };
}

const REFRESH_MS = 2000;

export const drafts = new TabDrafts(BROWSER_DRAFTS);

export const useDrafts = create<DraftsState>(() => ({ unsavedIds: [], foreign: [] }));

/** Stores every change in the browser as a draft, and deletes the draft once the project has no unsaved changes. */
export function autosaveDrafts(): void {
  useProjects.subscribe(async (state, before) => {
    const project = projectIfOpen(state);
    if (!project || (project === projectIfOpen(before) && state.saved === before.saved)) return;
    const { id } = project.source;
    setLastOpened(id);
    const writing = drafts.write(id, hasChanges(project, state) ? draftOf(project) : undefined);
    useDrafts.setState({ unsavedIds: drafts.sourceIds });
    const isStored = await writing.then(() => !listUnstoredDropped().includes(id), warnOfStorage);
    useDrafts.setState({ latest: { project, isStored } });
  });
  addEventListener("beforeunload", (event) => {
    if (!drafts.areStored || listUnstoredDropped().length > 0) event.preventDefault();
  });
  // No event tells that another tab has closed and left a draft.
  setInterval(() => document.hidden || refreshDrafts(), REFRESH_MS);
}

/** Await it before marking the project as saved, or reloading the page just then would restore the draft. */
export async function dropDraft(sourceId: string): Promise<void> {
  // A draft that stays is only offered again, and the next change reports the failure.
  await drafts.write(sourceId, undefined).catch(() => undefined);
  useDrafts.setState({ unsavedIds: drafts.sourceIds });
}

export async function refreshDrafts(): Promise<void> {
  // Opening a project reports storage that cannot be read.
  const foreign = await drafts.listForeign().catch(() => []);
  const known = useDrafts.getState();
  const now = { unsavedIds: drafts.sourceIds, foreign };
  if (JSON.stringify([known.unsavedIds, known.foreign]) !== JSON.stringify([now.unsavedIds, foreign]))
    useDrafts.setState(now);
}

export function warnOfStorage(error: Error): false {
  warn(`This browser cannot keep your work, so save it before you leave. (${error.message || error.name})`);
  return false;
}

function draftOf(project: Project): Draft {
  const { scene, outdated } = project;
  return {
    scene,
    isSceneSaved: scene === useProjects.getState().saved.get(project.source.id)?.scene,
    kitEdit: unsavedKitEdit(project),
    outdated,
    digests: baseOf(project).digests,
    time: Date.now(),
  };
}
