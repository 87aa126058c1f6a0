export type { FileSource } from "./file-source.ts";
export { memoryFiles } from "./memory-files.ts";
export { endingOf, findPath, locatePath, referenceTo, resolvePath } from "./paths.ts";
export { recording } from "./recording.ts";
export { withZips } from "./with-zips.ts";
export { isZipFile, zipFiles } from "./zip-files.ts";
