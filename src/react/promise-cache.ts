const GRACE_MS = 10_000;

/** Shared by all caches, since a tree that waits on one cannot hold on to what it has from another. */
let pending = 0;
let sweep: ReturnType<typeof setTimeout> | undefined;
const filled = new Set<Map<string, unknown>>();

/**
 * React keeps nothing of a component that suspends before it mounts, so its promise has to wait elsewhere.
 * A mounted component holds its own, so the cache is emptied once nothing has been loading for a while.
 */
export class PromiseCache<Value> {
  readonly #promises = new Map<string, Promise<Value>>();

  get(key: string, load: () => Promise<Value>): Promise<Value> {
    const known = this.#promises.get(key);
    if (known) return known;
    const promise = load();
    this.#promises.set(key, promise);
    filled.add(this.#promises);
    pending++;
    clearTimeout(sweep);
    promise.then(settle, settle);
    return promise;
  }
}

function settle(): void {
  if (--pending > 0) return;
  sweep = setTimeout(() => {
    for (const promises of filled) promises.clear();
  }, GRACE_MS);
}
