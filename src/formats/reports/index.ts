export { type BatchReport, writeBatchReport } from "./batch-report.ts";
export { type SceneCheck, writeJunit } from "./junit.ts";
export { writeRunsCsv } from "./runs-csv.ts";
