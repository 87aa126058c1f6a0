/** How long a reloaded page waits for the locks of the page before it. */
const HANDOVER_MS = 2000;

/** A page that is served over plain HTTP from another machine has no locks. */
const locks: LockManager | undefined = navigator.locks;

export const isReload = performance
  .getEntriesByType("navigation")
  .some((entry) => (entry as PerformanceNavigationTiming).type === "reload");

/** Takes a lock, and gives a function that releases it. Undefined if another tab may hold it. */
export function acquireLock(name: string, wasOwn = false): Promise<(() => void) | undefined> {
  const isHandedOver = wasOwn && isReload;
  if (!locks) return Promise.resolve(isHandedOver ? () => {} : undefined);
  return hold(
    locks,
    name,
    isHandedOver ? { signal: AbortSignal.timeout(HANDOVER_MS) } : { ifAvailable: true },
  );
}

/** Takes a lock that any number of tabs may hold together. */
export async function shareLock(name: string): Promise<(() => void) | undefined> {
  return locks && hold(locks, name, { mode: "shared" });
}

/** The names of the locks that open tabs hold, this one included. A shared lock is there once for each. */
export async function heldLocks(): Promise<string[]> {
  const { held = [] } = (await locks?.query()) ?? {};
  return held.flatMap(({ name }) => name ?? []);
}

function hold(manager: LockManager, name: string, options: LockOptions): Promise<(() => void) | undefined> {
  return new Promise((resolve) => {
    manager
      .request(name, options, (lock) => (lock ? new Promise<void>(resolve) : resolve(undefined)))
      .catch(() => resolve(undefined));
  });
}
