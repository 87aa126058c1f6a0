import { checkDraft, type Draft } from "./draft.ts";

/** What the drafts of one tab need from the browser. */
export interface DraftHost {
  /** The records of all tabs. */
  readonly records: {
    keys(): Promise<string[]>;
    get(key: string): Promise<unknown>;
    set(key: string, draft: Draft): Promise<void>;
    delete(key: string): Promise<void>;
  };
  /** A lock ends with its page, however that ends. */
  readonly locks: {
    /** Gives a function that releases it, or undefined if another tab may hold it. */
    acquire(key: string, wasOwn?: boolean): Promise<(() => void) | undefined>;
    held(): Promise<ReadonlySet<string>>;
  };
  /** The keys that this tab owns. They outlast a reload, and a duplicated tab gets a copy of them. */
  readonly session: { get(): readonly string[]; set(keys: readonly string[]): void };
  uniqueId(): string;
}

/** A draft that no open tab owns, or why it cannot be read. */
export type LeftDraft = { readonly key: string } & (
  | { readonly draft: Draft; readonly damage?: undefined }
  | { readonly draft?: undefined; readonly damage: string; readonly record?: unknown }
);

/** The drafts in the browser that are not this tab's. */
export interface ForeignDraft {
  readonly key: string;
  readonly sourceId: string;
  /** Whether a tab that is still open owns it. */
  readonly isInUse: boolean;
}

interface OwnDraft {
  readonly key: string;
  readonly lock: Promise<(() => void) | undefined>;
  /** Undefined while the record is being deleted. */
  latest?: Draft;
  stored?: Draft;
}

/** Release 0.1 had one draft for each source, with no id of its own. */
const DRAFT_KEY = /^draft(?::\S+)? (.*)$/s;

/**
 * The unsaved work of one tab: at most one draft for each source. A tab writes only the records whose locks it holds,
 * so no tab replaces another's. A record whose lock is free was left by a tab that has gone.
 */
export class TabDrafts {
  readonly #host: DraftHost;
  readonly #own = new Map<string, OwnDraft>();
  #queue: Promise<unknown> = Promise.resolve();

  constructor(host: DraftHost) {
    this.#host = host;
  }

  /** Takes back what this tab had before it was reloaded. A duplicate finds those drafts locked, and gets none. */
  async resume(): Promise<void> {
    for (const key of this.#host.session.get()) await this.#claim(key, true);
    this.#noteKeys();
  }

  /** This tab's draft of a source, even if the browser could not store it. */
  get(sourceId: string): Draft | undefined {
    return this.#own.get(sourceId)?.latest;
  }

  get sourceIds(): string[] {
    return [...this.#own.keys()].filter((id) => this.get(id));
  }

  /** Whether closing the tab now would lose nothing. */
  get areStored(): boolean {
    return [...this.#own.values()].every(({ latest, stored }) => !latest || latest === stored);
  }

  /** Replaces this tab's draft of a source, or deletes it. Rejects if the browser does not store the change. */
  write(sourceId: string, draft: Draft | undefined): Promise<void> {
    const own = this.#own.get(sourceId) ?? (draft && this.#begin(sourceId));
    if (!own) return Promise.resolve();
    own.latest = draft;
    return this.#inTurn(() => this.#store(sourceId, own));
  }

  /** Leaves this tab's draft of a source in the browser, as a closed tab would. */
  leave(sourceId: string): Promise<void> {
    return this.#inTurn(async () => {
      const own = this.#own.get(sourceId);
      if (!own) return;
      await this.#store(sourceId, own);
      await this.#release(sourceId, own);
    });
  }

  async listForeign(): Promise<ForeignDraft[]> {
    const [keys, held] = await Promise.all([this.#host.records.keys(), this.#host.locks.held()]);
    return keys.flatMap((key) => {
      const sourceId = DRAFT_KEY.exec(key)?.[1];
      const isForeign = sourceId !== undefined && this.#own.get(sourceId)?.key !== key;
      return isForeign ? [{ key, sourceId, isInUse: held.has(key) }] : [];
    });
  }

  /** The drafts of a source that closed tabs have left, the latest first. */
  async readLeft(sourceId: string): Promise<LeftDraft[]> {
    const left = (await this.listForeign()).filter((each) => each.sourceId === sourceId && !each.isInUse);
    const drafts = await Promise.all(left.map(({ key }) => this.#read(key)));
    return drafts.sort((a, b) => (b.draft?.time ?? 0) - (a.draft?.time ?? 0));
  }

  /** Makes a left draft this tab's own, which must have none of that source. Undefined if another tab was first. */
  adopt(key: string): Promise<Draft | undefined> {
    return this.#inTurn(() => this.#claim(key, false));
  }

  /** Deletes a left draft, unless a tab has taken it up since. */
  async discard(key: string): Promise<void> {
    if (!(await this.#host.locks.held()).has(key)) await this.#host.records.delete(key);
  }

  #begin(sourceId: string): OwnDraft {
    const key = `draft:${this.#host.uniqueId()} ${sourceId}`;
    const own = { key, lock: this.#host.locks.acquire(key) };
    this.#own.set(sourceId, own);
    this.#noteKeys();
    return own;
  }

  /** A damaged record is never claimed, so it is never written over. */
  async #claim(key: string, wasOwn: boolean): Promise<Draft | undefined> {
    const sourceId = DRAFT_KEY.exec(key)?.[1] ?? "";
    const release = await this.#host.locks.acquire(key, wasOwn);
    const draft = release && (await this.#read(key)).draft;
    if (!draft || this.#own.has(sourceId)) return void release?.();
    this.#own.set(sourceId, { key, lock: Promise.resolve(release), latest: draft, stored: draft });
    if (!wasOwn) this.#noteKeys();
    return draft;
  }

  async #read(key: string): Promise<LeftDraft> {
    let record: unknown;
    try {
      record = await this.#host.records.get(key);
      return { key, draft: checkDraft(record) };
    } catch (error) {
      return { key, damage: (error as Error).message, record };
    }
  }

  /** Stores only the latest state, so that quick edits do not queue up. */
  async #store(sourceId: string, own: OwnDraft): Promise<void> {
    await own.lock;
    const { key, latest } = own;
    if (latest !== own.stored)
      await (latest ? this.#host.records.set(key, latest) : this.#host.records.delete(key));
    own.stored = latest;
    if (!own.latest && !latest) await this.#release(sourceId, own);
  }

  async #release(sourceId: string, own: OwnDraft): Promise<void> {
    if (this.#own.get(sourceId) !== own) return;
    this.#own.delete(sourceId);
    this.#noteKeys();
    (await own.lock)?.();
  }

  #noteKeys(): void {
    this.#host.session.set([...this.#own.values()].map(({ key }) => key));
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(work);
    this.#queue = result.catch(() => undefined);
    return result;
  }
}
