export { type ExampleOptions, exampleOptionsSchema, solverSettingsSchema } from "./options.ts";
export { readExampleKit } from "./read-example-kit.ts";
export { renderPicture } from "./render-picture.ts";
