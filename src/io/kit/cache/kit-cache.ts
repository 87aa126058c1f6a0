import { type DerivedData, exportDerived } from "../../../kit/derived.ts";
import { DIGEST_LENGTH, digest } from "../../files/digest.ts";
import type { FileSource } from "../../files/file-source.ts";
import { encodeSnapshot, type KitSnapshot } from "./snapshot.ts";

/** Somewhere to keep bytes between runs, such as a folder or a browser's storage. It may lose them at any time. */
export interface ByteStore {
  read(name: string): Promise<Uint8Array | undefined>;
  write(name: string, bytes: Uint8Array): Promise<void>;
  /** Set this if `read` never gives damaged bytes. Otherwise the cache adds a checksum of its own. */
  readonly detectsDamage?: boolean;
}

/** Files, and where the kits that are loaded from them are kept for the next run. */
export interface CachedFiles extends FileSource {
  readonly cache?: KitCache;
}

/** A kit in use, and what had been derived from it when it was last read or saved. */
interface OpenEntry {
  readonly snapshot: KitSnapshot;
  saved?: DerivedData;
}

/** So that a long-running program does not keep every kit that it has ever loaded. */
const MAX_OPEN_ENTRIES = 4;

/**
 * Keeps built kits, and what is worked out from them, between runs. A `FileSource` that has one as its `cache` loads
 * unchanged kits from it. Whatever goes wrong in the store, a kit is only built again.
 *
 * @example
 * const cache = diskCache();
 * const { kit, scene } = await loadScene({ ...diskFiles, cache }, "level.json");
 * const result = await generate(kit, scene);
 * await cache?.save();
 */
export class KitCache {
  readonly #store: ByteStore;
  readonly #open = new Map<string, OpenEntry>();
  #failure: Error | undefined;

  constructor(store: ByteStore) {
    this.#store = store.detectsDamage ? store : withChecksums(store);
  }

  /** Writes the kits that were built, or from which more was worked out. Gives the error if that failed. */
  async save(): Promise<Error | undefined> {
    await this.#writeGrown();
    const failure = this.#failure;
    this.#failure = undefined;
    return failure;
  }

  /** @internal */
  async read(name: string): Promise<Uint8Array | undefined> {
    try {
      return await this.#store.read(name);
    } catch {
      return undefined;
    }
  }

  /** The kits in use. @internal */
  get snapshots(): KitSnapshot[] {
    return Array.from(this.#open.values(), ({ snapshot }) => snapshot);
  }

  /** Takes a kit into use, to be written by `save` if it is new or grows. @internal */
  async track(snapshot: KitSnapshot, isNew: boolean): Promise<void> {
    this.#open.delete(snapshot.key);
    if (this.#open.size >= MAX_OPEN_ENTRIES) {
      await this.#writeGrown();
      this.#open.delete(this.snapshots[0].key);
    }
    this.#open.set(snapshot.key, { snapshot, saved: isNew ? undefined : exportDerived(snapshot.kit) });
  }

  async #writeGrown(): Promise<void> {
    for (const [name, entry] of [...this.#open]) {
      try {
        const derived = exportDerived(entry.snapshot.kit);
        if (
          !entry.saved ||
          [...derived].some(([derivation, bytes]) => entry.saved?.get(derivation) !== bytes)
        )
          await this.#store.write(name, encodeSnapshot(entry.snapshot, derived));
        entry.saved = derived;
      } catch (error) {
        this.#failure = error as Error;
      }
    }
  }
}

function withChecksums(store: ByteStore): ByteStore {
  return {
    async read(name: string): Promise<Uint8Array | undefined> {
      const entry = await store.read(name);
      const bytes = entry?.subarray(DIGEST_LENGTH);
      const checksum = new TextDecoder().decode(entry?.subarray(0, DIGEST_LENGTH));
      return bytes && digest(bytes) === checksum ? bytes : undefined;
    },
    write(name: string, bytes: Uint8Array): Promise<void> {
      const entry = new Uint8Array(DIGEST_LENGTH + bytes.length);
      new TextEncoder().encodeInto(digest(bytes), entry);
      entry.set(bytes, DIGEST_LENGTH);
      return store.write(name, entry);
    },
  };
}
