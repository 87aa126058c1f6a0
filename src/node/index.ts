export { type CheckScenesOptions, checkScenes } from "./check-scenes.ts";
export { diskCache } from "./disk-cache.ts";
export { diskFiles } from "./disk-files.ts";
export { refuseToOverwriteKit } from "./protect-kit.ts";
export { type BatchOptions, runBatch } from "./run-batch.ts";
export { secondThread } from "./second-thread.ts";
export { writeFileAtomically } from "./write-file.ts";
