export { isMeshFile } from "./mesh-files.ts";
export { ModelReader, type ModelSet, type ReadModelsOptions, readModels } from "./read-models.ts";
