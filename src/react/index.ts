export { EndlessLevel, type EndlessLevelProps } from "./endless-level.tsx";
export {
  type FetchedLevelProps,
  type GivenLevelProps,
  Level,
  type LevelObjectProps,
  type LevelProps,
} from "./level.tsx";
export { type UseLevelOptions, useLevel, useScene } from "./loading.ts";
export { useCollider, useDetour } from "./resources.ts";
