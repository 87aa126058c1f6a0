import { KitCache } from "../io/kit/cache/kit-cache.ts";
import { cacheFolder } from "./cache-folder.ts";
import { readEntry, writeEntries } from "./folder-store.ts";

/**
 * The command line's cache of kits, or one in another folder. Undefined if `LEVELWAVE_CACHE` is "off".
 *
 * @example
 * const cache = diskCache();
 * const kit = await loadKit({ ...diskFiles, cache }, "art/dungeon");
 * await cache?.save();
 */
export function diskCache(folder = cacheFolder()): KitCache | undefined {
  if (folder === undefined) return undefined;
  return new KitCache({
    read: async (name) => readEntry(folder, name),
    write: async (name, bytes) => writeEntries(folder, [[name, [bytes]]]),
    detectsDamage: true,
  });
}
