import { join } from "pathe";
import type { z } from "zod";
import type { Kit } from "../../kit/kit.ts";
import { type FileSource, findPath, withZips } from "../files/index.ts";
import { isMeshFile } from "../meshes/index.ts";
import { checkFormat, checkJson, type JsonDocument, parseJson } from "../text/index.ts";
import { buildKit } from "./build.ts";
import { KIT_FORMAT, type KitDocument, kitSchema, settings, withSettings } from "./document.ts";
import { isSocketTable, readSocketTable } from "./socket-table.ts";
import { bareDocument, type KitSource, readSource } from "./source.ts";

/** What overrides a kit's own settings and guesses. */
export const kitOptionsSchema = settings;
export type KitOptions = z.output<typeof kitOptionsSchema>;

/** Reads a kit file, a socket table, or a folder, zip or file of meshes. */
export async function loadKit(files: FileSource, path: string, options: KitOptions = {}): Promise<Kit> {
  return buildKit(await openKit(files, path, options));
}

/** The reading half of `loadKit`, for whoever wants to change the document or save it. */
export async function openKit(given: FileSource, path: string, options: KitOptions = {}): Promise<KitSource> {
  const read = new Set<string>();
  const files = withZips({
    list: (folder) => given.list(folder),
    read: async (file) => {
      const bytes = await given.read(file);
      read.add(file);
      return bytes;
    },
  });
  const json = await readDocument(files, path);
  const source = await readSource(files, { ...json, value: withSettings(json.value, options) });
  return { ...source, files: [...read].sort() };
}

async function readDocument(files: FileSource, path: string): Promise<JsonDocument<KitDocument>> {
  const isFolder = (await files.list(path)) !== undefined;
  const file = isFolder ? await findPath(files, join(path, "kit.json")) : path;
  if (file === undefined) return bareDocument(path, true);
  const bytes = await files.read(file);
  if (isMeshFile(file)) return bareDocument(path, false);
  const json = parseJson(bytes, file);
  if (isSocketTable(json.value)) return readSocketTable(json);
  checkFormat(json, KIT_FORMAT);
  return checkJson(json, kitSchema);
}
