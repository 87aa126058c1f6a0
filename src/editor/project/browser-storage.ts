import { createStore, del, delMany, get, keys, set, setMany, update } from "idb-keyval";
import type { Contents, Project, Source } from "./project.ts";

/** What a project has that its source does not. */
export interface Draft extends Pick<Project, "scene" | "kitEdit" | "outdated"> {
  /** The version of the scene's file that it was made from. */
  readonly version?: string;
}

/** Dropped files have no other home than the browser. */
export interface Dropped {
  readonly files: Contents;
  readonly input: string;
}

const store = createStore("levelwave", "work");
const DRAFT = "draft ";
const LAST_OPENED = "levelwave-source";

export function readDraft(id: string): Promise<Draft | undefined> {
  return get(DRAFT + id, store);
}

export function writeDraft(id: string, draft: Draft | undefined): Promise<void> {
  return draft ? set(DRAFT + id, draft, store) : del(DRAFT + id, store);
}

/** Await it before saying that the source has everything, or a reload just then would bring the draft back. */
export function dropDraft(id: string): Promise<void> {
  return writeDraft(id, undefined).catch(() => undefined);
}

export async function idsWithDrafts(): Promise<string[]> {
  return (await keys<string>(store))
    .filter((key) => key.startsWith(DRAFT))
    .map((key) => key.slice(DRAFT.length));
}

export async function droppedSources(): Promise<Source[]> {
  return (await get("dropped", store)) ?? [];
}

export function readDropped(id: string): Promise<Dropped | undefined> {
  return get(`files ${id}`, store);
}

export async function keepDropped(source: Source, dropped: Dropped): Promise<void> {
  const others = (await droppedSources()).filter(({ id }) => id !== source.id);
  const entries: [string, unknown][] = [
    [`files ${source.id}`, dropped],
    ["dropped", [...others, source]],
  ];
  await setMany(entries, store);
}

export async function forgetDropped(id: string): Promise<void> {
  await update<Source[]>("dropped", (sources = []) => sources.filter((source) => source.id !== id), store);
  await delMany([`files ${id}`, DRAFT + id], store);
}

/** The source that was last open: in this tab, or in any. */
export function lastOpened(scope: "tab" | "browser"): string | undefined {
  return (scope === "tab" ? sessionStorage : localStorage).getItem(LAST_OPENED) ?? undefined;
}

export function noteOpened(id: string): void {
  for (const storage of [sessionStorage, localStorage]) storage.setItem(LAST_OPENED, id);
}
