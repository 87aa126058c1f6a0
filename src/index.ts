// What a game needs. The solver by itself is "levelwave/solver", and helpers for tools are "levelwave/tools".

// Opening scenes and kits

export { InputError } from "./errors/input-error.ts";
export { memoryFiles } from "./io/files/memory-files.ts";
export { zipFiles } from "./io/files/zip-files.ts";
export { loadKit } from "./io/kit/load.ts";
export { loadScene } from "./io/scene/open.ts";
export { learnKit } from "./level/learn-kit.ts";
export { fetchScene } from "./worker/fetch-scene.ts";
export { loadLevel } from "./worker/load-level.ts";

// Generating and checking

export { EndlessWorld } from "./generate/endless/world.ts";
export { generate, regenerate } from "./generate/generate.ts";
export { levelOf } from "./level/placements.ts";
export { naturalScene } from "./scene/natural-scene.ts";
export { withLevel } from "./scene/with-level.ts";
export { check } from "./verify/check.ts";
export { generateInWorker } from "./worker/in-worker.ts";

// Navigation

export { buildNavmesh, toDetour } from "./navigation/navmesh.ts";

// In a game

export { LevelDoors } from "./query/doors.ts";
export { LevelMap } from "./query/level-map.ts";

// Where things stand

export { boundsOfLevel, cellNear, centreOfCell, outlineOfCell } from "./level/cells.ts";
export { listMarkers, listRooms } from "./level/markers.ts";
export { poseOf } from "./level/poses.ts";

// Saving and exporting

export { exportGlb } from "./io/export/export-glb.ts";
export { type PackOptions, packScene } from "./io/export/pack.ts";
export { readScene, writeScene } from "./io/scene/scene-file.ts";

// The types that these use, and the names that earlier releases had here

export * from "./deprecated.ts";
export * from "./moved.ts";
export type * from "./types.ts";
