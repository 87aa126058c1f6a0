export type { InWorkerOptions } from "./client.ts";
export { generateInWorker } from "./in-worker.ts";
export { type LoadedLevel, type LoadLevelOptions, loadLevel } from "./load-level.ts";
