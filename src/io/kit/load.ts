import { basename, dirname, join } from "pathe";
import { InputError } from "../../errors/input-error.ts";
import type { KitOptions } from "../../kit/document.ts";
import { KIT_FORMAT, type KitDocument, kitSchema, withSettings } from "../../kit/document.ts";
import type { Kit } from "../../kit/kit.ts";
import { sortKit } from "../../kit/sorting/sort-kit.ts";
import type { KitSource } from "../../kit/source.ts";
import { looksLikeEdgeTiles } from "../edge-labels/edge-tiles.ts";
import { readExampleKit } from "../examples/read-example-kit.ts";
import type { FileSource } from "../files/file-source.ts";
import { endingOf, findPath } from "../files/paths.ts";
import { recordReads } from "../files/record-reads.ts";
import { withZips } from "../files/with-zips.ts";
import { decodeTexture } from "../images/texture-pixels.ts";
import { isMeshFile } from "../meshes/mesh-files.ts";
import { checkFormat } from "../text/file-format.ts";
import { type JsonDocument, parseJson } from "../text/parse-json.ts";
import { checkJson } from "../text/read-json.ts";
import { isConnectorTable, looksLikeConnectorTable, readConnectorTable } from "./connector-table.ts";
import { learnedSource, readSource } from "./read-source.ts";
import { isSocketTable, looksLikeSocketTable, readSocketTable } from "./socket-table.ts";

/** A file without a JSON ending is taken for JSON if it has a "{" within this many bytes. */
const HEAD_BYTES = 4096;

/**
 * Reads a kit file, a socket table, a tile set, an example, or a folder, zip or file of meshes.
 *
 * @example
 * const kit = await loadKit(diskFiles, "art/dungeon", { cellSize: [4, 4, 4] });
 * for (const warning of kit.warnings) console.warn(warning);
 */
export async function loadKit(files: FileSource, path: string, options: KitOptions = {}): Promise<Kit> {
  return buildKit(await openKit(files, path, options));
}

/** Makes the kit that a document and its meshes describe. It reads no file, so an editor can call it on each change. */
export function buildKit(source: KitSource): Kit {
  const kit = sortKit(source, decodeTexture);
  const { analysis } = kit;
  if (!analysis || !source.up) return kit;
  const guessed = source.document.up ? analysis.guessed : ([...analysis.guessed, "up"] as const);
  return { ...kit, analysis: { ...analysis, up: source.up, guessed } };
}

/** The reading half of `loadKit`, for whoever wants to change the document or save it. */
export async function openKit(given: FileSource, path: string, options: KitOptions = {}): Promise<KitSource> {
  return openKitOfLevel(given, path, options, []);
}

/** `openKit` for a saved level. The modules that it has `placed` keep their names, whatever convention those follow. */
export async function openKitOfLevel(
  given: FileSource,
  path: string,
  options: KitOptions,
  placed: readonly string[],
): Promise<KitSource> {
  const read = new Set<string>();
  const files = withZips(recordReads(given, (file) => read.add(file)));
  const names = await files.list(path);
  const file = names ? await findKitFile(withZips(given), path, names, options) : path;
  const source = await (file === undefined
    ? readSource(files, impliedDocument(path, path, { meshes: "." }, options), placed)
    : openFile(files, file, options, placed));
  return { ...source, files: [...read].sort() };
}

/** The file that defines the kit in a folder, if any: kit.json, data.xml, a table of sockets or connectors, or edge-label tiles. */
async function findKitFile(
  files: FileSource,
  folder: string,
  names: readonly string[],
  { kind = "blocks" }: KitOptions,
): Promise<string | undefined> {
  const named =
    (await findPath(files, join(folder, "kit.json"))) ?? (await findPath(files, join(folder, "data.xml")));
  if (named !== undefined) return named;
  for (const path of names.filter((name) => endingOf(name) === ".json").map((name) => join(folder, name))) {
    const bytes = (await files.list(path)) === undefined && (await files.read(path));
    if (bytes && (looksLikeSocketTable(bytes) || looksLikeEdgeTiles(bytes))) return path;
    // Connectors describe blocks. Version 1 did not read them, so its levels have the folder's meshes as "modules".
    if (bytes && kind === "blocks" && looksLikeConnectorTable(bytes)) return path;
  }
  return undefined;
}

async function openFile(
  files: FileSource,
  file: string,
  options: KitOptions,
  placed: readonly string[],
): Promise<KitSource> {
  const bytes = await files.read(file);
  const implied = (document: KitDocument): JsonDocument<KitDocument> =>
    impliedDocument(file, dirname(file), document, options);
  if (isMeshFile(file)) return readSource(files, implied({ meshes: basename(file) }), placed);
  const learned = await readExampleKit(files, file, bytes, options.learn);
  if (learned) return learnedSource(implied({ name: learned.name, example: basename(file) }), learned);

  const looksLikeJson =
    /^\.jsonc?$/.test(endingOf(file)) || bytes.subarray(0, HEAD_BYTES).includes("{".charCodeAt(0));
  if (!looksLikeJson)
    throw new InputError("This is not a kit file, a socket table, a mesh, a tile set or an example.", {
      file,
    });
  const json = parseJson(bytes, file);
  const readTable = isSocketTable(json.value)
    ? readSocketTable
    : isConnectorTable(json.value) && readConnectorTable;
  if (!readTable) checkFormat(json, KIT_FORMAT);
  const checked = readTable ? readTable(json) : checkJson(json, kitSchema);
  const source = await readSource(files, { ...checked, value: withSettings(checked.value, options) }, placed);
  return readTable ? { ...source, isSocketTable: true } : source;
}

/** Makes up a kit.json in `folder` for an input that has none. Its errors name `input`, the file that exists. */
function impliedDocument(
  input: string,
  folder: string,
  document: KitDocument,
  options: KitOptions,
): JsonDocument<KitDocument> {
  const name = basename(input).replace(/\.(zip|glb|gltf|obj|fbx)$/i, "");
  return {
    file: join(folder, "kit.json"),
    value: withSettings({ name: /^\.*$/.test(name) ? "kit" : name, ...document }, options),
    fail: (_, reason) => {
      throw new InputError(reason, { file: input });
    },
  };
}
