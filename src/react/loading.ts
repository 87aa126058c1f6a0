import { use, useMemo } from "react";
import type { OpenScene } from "../io/scene/open.ts";
import { fetchSceneFor } from "../worker/fetch-scene.ts";
import { type LoadedLevel, type LoadLevelOptions, loadLevel, needsGenerator } from "../worker/load-level.ts";
import { PromiseCache } from "./promise-cache.ts";

export type UseLevelOptions = Omit<LoadLevelOptions, "signal">;

const scenes = /* @__PURE__ */ new PromiseCache<OpenScene>();
const levels = /* @__PURE__ */ new PromiseCache<LoadedLevel>();

/** `fetchScene` for Suspense. Components that name the same address share one kit. */
export function useScene(src: string | URL): OpenScene {
  return useSceneFor(`${src}`, false);
}

function useSceneFor(address: string, usesGenerator: boolean): OpenScene {
  const open = (): Promise<OpenScene> => fetchSceneFor(address, usesGenerator);
  // The scene is the same whatever it is used for.
  return use(useMemo(() => scenes.get(address, open), [address]));
}

/** `loadLevel` for Suspense. Components that ask for the same level share it, and the first one's `onProgress`. */
export function useLevel(
  src: string | URL,
  options: UseLevelOptions & { readonly navmesh: true },
): Required<LoadedLevel>;
export function useLevel(src: string | URL, options?: UseLevelOptions): LoadedLevel;
export function useLevel(src: string | URL, options: UseLevelOptions = {}): LoadedLevel {
  const open = useSceneFor(`${src}`, needsGenerator(options));
  const key = JSON.stringify([`${src}`, options.seed, options.size, options.navmesh ?? false]);
  // The key holds every option that changes the level.
  return use(useMemo(() => levels.get(key, () => loadLevel(open, options)), [key]));
}
