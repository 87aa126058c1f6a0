export { measureRun, type SeedRun } from "./seed-run.ts";
export { parseSeeds } from "./seeds.ts";
export { type BatchSummary, type HeatMap, summariseBatch } from "./summary.ts";
