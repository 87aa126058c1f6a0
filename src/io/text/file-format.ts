import { didYouMean } from "../../errors/suggestion.ts";
import type { JsonDocument } from "./parse-json.ts";

/** What a document says it is, and the newest version of it that this release reads. */
export interface FileFormat {
  readonly format: string;
  readonly version: number;
}

/**
 * Refuses a document of another format or a later version, which would otherwise fail on its unknown keys.
 * Whether the two keys may be left out is for the schema to say.
 */
export function checkFormat({ value, fail }: JsonDocument, { format, version }: FileFormat): void {
  const found = (value ?? {}) as { format?: unknown; version?: unknown };
  if (typeof found.format === "string" && found.format !== format) {
    const hint = found.format.startsWith("levelwave-") ? "" : didYouMean(found.format, [format]);
    fail(["format"], `Expected a "${format}" file, but this is ${JSON.stringify(found.format)}.${hint}`);
  }
  const isScalar = typeof found.version === "number" || typeof found.version === "string";
  if (isScalar && Number(found.version) > version) {
    const reason = `This is ${format} version ${Number(found.version)}, and this release reads up to version ${version}.`;
    fail(["version"], `${reason} Update Levelwave to open it.`);
  }
}
