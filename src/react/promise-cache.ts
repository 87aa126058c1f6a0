/** How long after the last load has settled the caches are emptied. */
const CLEAR_DELAY_MS = 10_000;

/** Loads under way in all caches. A component that is suspended on one cache still needs its entry in another. */
let pending = 0;
let clearTimer: ReturnType<typeof setTimeout> | undefined;
const usedCaches = new Set<Map<string, unknown>>();

/**
 * React keeps nothing of a component that suspends before it mounts, so its promise has to be kept outside it.
 * A mounted component holds its own, so the cache is emptied once nothing has been loading for a while.
 */
export class PromiseCache<Value> {
  readonly #promises = new Map<string, Promise<Value>>();

  get(key: string, load: () => Promise<Value>): Promise<Value> {
    const known = this.#promises.get(key);
    if (known) return known;
    const promise = load();
    this.#promises.set(key, promise);
    usedCaches.add(this.#promises);
    pending++;
    clearTimeout(clearTimer);
    promise.then(onSettled, onSettled);
    return promise;
  }
}

function onSettled(): void {
  if (--pending > 0) return;
  clearTimer = setTimeout(() => {
    for (const promises of usedCaches) promises.clear();
  }, CLEAR_DELAY_MS);
}
