import { createStore, del, delMany, get, keys, set, setMany, update } from "idb-keyval";
import type { LazyFiles, Project, ProjectSource } from "./project.ts";

/** A project's unsaved changes. */
export interface Draft extends Pick<Project, "scene" | "kitEdit" | "outdated"> {
  /** The version of the scene's file that it was made from. */
  readonly version?: string;
}

/** Dropped files cannot be read again from where they came, so the browser stores them. */
export interface DroppedProject {
  readonly files: LazyFiles;
  readonly input: string;
}

const store = createStore("levelwave", "work");
const DRAFT_PREFIX = "draft ";
const LAST_OPENED_KEY = "levelwave-source";

export function readDraft(id: string): Promise<Draft | undefined> {
  return get(DRAFT_PREFIX + id, store);
}

export function writeDraft(id: string, draft: Draft | undefined): Promise<void> {
  return draft ? set(DRAFT_PREFIX + id, draft, store) : del(DRAFT_PREFIX + id, store);
}

/** Await it before marking the project as saved, or reloading the page just then would restore the draft. */
export function dropDraft(id: string): Promise<void> {
  return writeDraft(id, undefined).catch(() => undefined);
}

export async function idsWithDrafts(): Promise<string[]> {
  return (await keys<string>(store))
    .filter((key) => key.startsWith(DRAFT_PREFIX))
    .map((key) => key.slice(DRAFT_PREFIX.length));
}

export async function droppedSources(): Promise<ProjectSource[]> {
  return (await get("dropped", store)) ?? [];
}

export function readDropped(id: string): Promise<DroppedProject | undefined> {
  return get(`files ${id}`, store);
}

export async function storeDropped(source: ProjectSource, dropped: DroppedProject): Promise<void> {
  const others = (await droppedSources()).filter(({ id }) => id !== source.id);
  const entries: [string, unknown][] = [
    [`files ${source.id}`, dropped],
    ["dropped", [...others, source]],
  ];
  await setMany(entries, store);
}

export async function deleteDropped(id: string): Promise<void> {
  await update<ProjectSource[]>(
    "dropped",
    (sources = []) => sources.filter((source) => source.id !== id),
    store,
  );
  await delMany([`files ${id}`, DRAFT_PREFIX + id], store);
}

/** The source that was last open: in this tab, or in any. */
export function lastOpened(scope: "tab" | "browser"): string | undefined {
  return (scope === "tab" ? sessionStorage : localStorage).getItem(LAST_OPENED_KEY) ?? undefined;
}

export function setLastOpened(id: string): void {
  for (const storage of [sessionStorage, localStorage]) storage.setItem(LAST_OPENED_KEY, id);
}
