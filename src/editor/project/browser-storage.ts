import { createStore, del, get, keys, set, update } from "idb-keyval";
import type { LazyFiles, ProjectSource } from "./project.ts";
import type { DraftHost } from "./tab-drafts.ts";
import { acquireLock, heldLocks, shareLock } from "./tab-locks.ts";

/** Dropped files cannot be read again from where they came, so the browser stores them. */
interface DroppedProject {
  readonly files: LazyFiles;
  readonly input: string;
}

const store = createStore("levelwave", "work");
const LAST_OPENED_KEY = "levelwave-source";
const OWN_DRAFTS_KEY = "levelwave-drafts";

/** The dropped projects that this tab has opened. The lock tells other tabs that their files are still needed. */
const inUse = new Map<string, { dropped: DroppedProject; release?: () => void; isStored: boolean }>();

export const BROWSER_DRAFTS: DraftHost = {
  records: {
    keys: async () => keys<string>(store),
    get: async (key) => get(key, store),
    set: async (key, draft) => set(key, draft, store),
    delete: async (key) => del(key, store),
  },
  locks: { acquire: acquireLock, held: async () => new Set(await heldLocks()) },
  session: {
    get: () => recall("tab", OWN_DRAFTS_KEY)?.split("\n").filter(Boolean) ?? [],
    set: (draftKeys) => remember("tab", OWN_DRAFTS_KEY, draftKeys.join("\n")),
  },
  uniqueId,
};

export function uniqueId(): string {
  return crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);
}

export async function droppedSources(): Promise<ProjectSource[]> {
  return (await get("dropped", store)) ?? [];
}

export async function readDropped(id: string): Promise<DroppedProject | undefined> {
  const known = inUse.get(id);
  if (known) return known.dropped;
  const release = await shareLock(`files ${id}`);
  const dropped = await get<DroppedProject>(`files ${id}`, store);
  if (dropped) inUse.set(id, { dropped, release, isStored: true });
  else release?.();
  return dropped;
}

/** If this rejects, the project is still there until the tab is closed. */
export async function storeDropped(source: ProjectSource, dropped: DroppedProject): Promise<void> {
  const entry = { dropped, release: await shareLock(`files ${source.id}`), isStored: false };
  inUse.set(source.id, entry);
  await set(`files ${source.id}`, dropped, store);
  await update<ProjectSource[]>("dropped", (sources = []) => [...sources, source], store);
  entry.isStored = true;
}

/** The dropped projects that would be gone after a reload, by their ids. */
export function listUnstoredDropped(): string[] {
  return [...inUse].filter(([, { isStored }]) => !isStored).map(([id]) => id);
}

/** Ends this tab's use of a dropped project, and tells whether another tab still has it open. */
export async function releaseDropped(id: string): Promise<{ isOpenElsewhere: boolean }> {
  const own = inUse.get(id)?.release;
  const holders = (await heldLocks()).filter((name) => name === `files ${id}`).length;
  own?.();
  inUse.delete(id);
  return { isOpenElsewhere: holders > (own ? 1 : 0) };
}

export async function deleteDropped(id: string): Promise<void> {
  await update<ProjectSource[]>(
    "dropped",
    (sources = []) => sources.filter((source) => source.id !== id),
    store,
  );
  await del(`files ${id}`, store);
}

/** The source that was last open: in this tab, or in any. */
export function lastOpened(scope: StorageScope): string | undefined {
  return recall(scope, LAST_OPENED_KEY);
}

export function setLastOpened(id: string): void {
  for (const scope of ["tab", "browser"] as const) remember(scope, LAST_OPENED_KEY, id);
}

type StorageScope = "tab" | "browser";

// These hold no work, only which of it to open first. So where storage is blocked, the editor does without them.
function recall(scope: StorageScope, key: string): string | undefined {
  try {
    return (scope === "tab" ? sessionStorage : localStorage).getItem(key) ?? undefined;
  } catch {
    return undefined;
  }
}

function remember(scope: StorageScope, key: string, value: string): void {
  try {
    (scope === "tab" ? sessionStorage : localStorage).setItem(key, value);
  } catch {
    // See `recall`.
  }
}
