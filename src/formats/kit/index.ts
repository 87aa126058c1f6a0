export { buildKit } from "./build.ts";
export { type KitDocument, kitSchema, type ModuleEntry } from "./document.ts";
export { type KitOptions, kitOptionsSchema, loadKit, openKit } from "./load.ts";
export type { KitSource } from "./source.ts";
export { settleKit, withOverride, writeKit } from "./write.ts";
