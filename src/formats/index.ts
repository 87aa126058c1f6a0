export { type ExampleOptions, renderPicture } from "./examples/index.ts";
export * from "./export/index.ts";
export { type FileSource, memoryFiles, zipFiles } from "./files/index.ts";
export { encodePng, type RgbaImage } from "./images/index.ts";
export * from "./kit/index.ts";
export { readModels } from "./meshes/index.ts";
export * from "./plan/index.ts";
export * from "./reports/index.ts";
export * from "./scene/index.ts";
