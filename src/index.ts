export { InputError, type SourceLocation } from "./errors/input-error.ts";
export * from "./kit/index.ts";
export * from "./solver/index.ts";
export * from "./topology/index.ts";
