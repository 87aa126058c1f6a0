export { EndlessLevel, type EndlessLevelProps } from "./endless-level.tsx";
export { Level, type LevelProps } from "./level.tsx";
export { type UseLevelOptions, useLevel, useScene } from "./loading.ts";
export { useCollider, useDetour } from "./resources.ts";
