import { createStore, delMany, get, keys, setMany } from "idb-keyval";
import type { Kit } from "../../index.ts";
import { KitCache } from "../../tools/index.ts";

const MAX_STORED_KITS = 12;
/** Writing takes a moment, so it waits until the designer pauses. */
const SAVE_DELAY_MS = 1500;
/** The record of the stored kits' names, the newest first. */
const NEWEST = "newest";

const store = createStore("levelwave-kits", "kits");

/** Built kits in the browser's storage. */
export const kitCache = new KitCache({
  read: (name) => get(name, store),
  async write(name, bytes) {
    const before = (await get<string[]>(NEWEST, store)) ?? [];
    const kept = [...new Set([name, ...before])].slice(0, MAX_STORED_KITS);
    await delMany(
      (await keys<string>(store)).filter((key) => !kept.includes(key)),
      store,
    );
    await setMany(
      [
        [name, bytes],
        [NEWEST, kept],
      ],
      store,
    );
  },
});

let timer: ReturnType<typeof setTimeout> | undefined;

export function saveKitCacheSoon(): void {
  clearTimeout(timer);
  timer = setTimeout(async () => {
    const failure = await kitCache.save();
    if (failure) console.warn(`The kit could not be cached, so it will open no faster next time. ${failure}`);
  }, SAVE_DELAY_MS);
}

/** A kit comes back from the page as a copy, from which nothing has been worked out. Its label tells which it is. */
type LabelledKit = Kit & { readonly label?: number };

let latest: { readonly kit: Kit; readonly label: number } | undefined;

/** A kit that was just loaded, as it is to be sent to the page. */
export function labelKit(kit: Kit): Kit {
  latest = { kit, label: Math.random() };
  const labelled: LabelledKit = { ...kit, label: latest.label };
  return labelled;
}

/** The kit that this worker loaded last, with all that is cached for it, if `copy` is of that kit. Otherwise `copy`. */
export function originalOf(copy: LabelledKit): Kit {
  return latest && copy.label === latest.label ? latest.kit : copy;
}
