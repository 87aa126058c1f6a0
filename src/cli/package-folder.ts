import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** The folder that holds Levelwave's own assets, scenes and schemas. This code runs from src/cli or dist/cli. */
export function packageFolder(): string {
  return resolve(fileURLToPath(import.meta.url), "../../..");
}
