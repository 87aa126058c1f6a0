import type { KitOptions } from "../../kit/document.ts";
import type { Kit } from "../../kit/kit.ts";
import { sortKit } from "../../kit/sorting/sort-kit.ts";
import type { KitSource } from "../../kit/source.ts";
import type { FileSource } from "../files/file-source.ts";
import { recordReads } from "../files/record-reads.ts";
import { withZips } from "../files/with-zips.ts";
import { decodeTexture } from "../images/texture-pixels.ts";
import type { KitSurroundings } from "./cache/kit-inputs.ts";
import type { KitDefinition } from "./definition.ts";
import { readDefinition } from "./read-definition.ts";
import { readSource } from "./read-source.ts";

/** The reading half of `loadKit`, for whoever wants to change the document or save it. It uses no cache. */
export async function openKit(given: FileSource, path: string, options: KitOptions = {}): Promise<KitSource> {
  const read = new Set<string>();
  const onRead = (file: string): void => void read.add(file);
  const definition = await readDefinition(given, path, options, onRead);
  const source = await readSource(withZips(recordReads(given, onRead)), definition, new Set());
  return { ...source, files: [...read].sort() };
}

/** Makes the kit that a document and its meshes describe. It reads no file, so an editor can call it on each change. */
export function buildKit(source: KitSource): Kit {
  const kit = sortKit(source, decodeTexture);
  const { analysis } = kit;
  if (!analysis || !source.up) return kit;
  const guessed = source.document.up ? analysis.guessed : ([...analysis.guessed, "up"] as const);
  return { ...kit, analysis: { ...analysis, up: source.up, guessed } };
}

/** Reads the meshes that a definition names, and builds the kit. */
export async function buildDefined(
  definition: KitDefinition,
  { files, placed, filesRead }: KitSurroundings,
): Promise<Kit> {
  const source = await readSource(files, definition, placed);
  return buildKit({ ...source, files: filesRead() });
}
