export { measureRun, type SeedRun } from "./seed-run.ts";
export { parseSeeds } from "./seeds.ts";
export { type BatchSummary, type HeatMap, type Spread, summariseBatch } from "./summary.ts";
