export { useDoorOpen, useDoors } from "./doors.ts";
export { EndlessLevel, type EndlessLevelProps } from "./endless-level.tsx";
export {
  type FetchedLevelProps,
  type GivenLevelProps,
  Level,
  type LevelObjectProps,
  type LevelProps,
} from "./level.tsx";
export { LevelBody, type LevelBodyProps } from "./level-body.tsx";
export { type UseLevelOptions, useLevel, useScene } from "./loading.ts";
export { useCollider, useDetour } from "./resources.ts";
export type { ComponentSource } from "./stand-ins.tsx";
