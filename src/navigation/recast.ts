import type * as RecastNavigation from "recast-navigation";

export type Recast = typeof RecastNavigation;

let loading: Promise<Recast> | undefined;

/** Loaded on first use, so that a game that never builds a navmesh downloads no WebAssembly. */
export function loadRecast(): Promise<Recast> {
  loading ??= import("recast-navigation").then(async (recast) => {
    await recast.init();
    return recast;
  });
  return loading;
}

/** Registers an object in Recast's heap, with the way to free it, and returns it. */
export type FreeLater = <T>(object: T, free: (object: T) => void) => T;

/** Runs `work`, then frees everything that it registered: Recast's memory has no garbage collector. */
export function withRecastMemory<T>(work: (freeLater: FreeLater) => T): T {
  const releases: (() => void)[] = [];
  try {
    return work((object, free) => {
      releases.push(() => free(object));
      return object;
    });
  } finally {
    for (const release of releases.reverse()) release();
  }
}

export function destroy(object: { destroy(): void }): void {
  object.destroy();
}
