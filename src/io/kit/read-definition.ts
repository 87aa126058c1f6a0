import { basename, dirname, join } from "pathe";
import { InputError } from "../../errors/input-error.ts";
import {
  KIT_FORMAT,
  type KitDocument,
  type KitOptions,
  kitSchema,
  withSettings,
} from "../../kit/document.ts";
import type { Kit } from "../../kit/kit.ts";
import { looksLikeEdgeTiles } from "../edge-labels/edge-tiles.ts";
import { readExampleKit } from "../examples/read-example-kit.ts";
import type { FileSource } from "../files/file-source.ts";
import { endingOf, findPath } from "../files/paths.ts";
import { recordReads } from "../files/record-reads.ts";
import { withZips } from "../files/with-zips.ts";
import { isMeshFile } from "../meshes/mesh-files.ts";
import { checkFormat } from "../text/file-format.ts";
import { type JsonDocument, parseJson } from "../text/parse-json.ts";
import { checkJson } from "../text/read-json.ts";
import { isConnectorTable, looksLikeConnectorTable, readConnectorTable } from "./connector-table.ts";
import { isSocketTable, looksLikeSocketTable, readSocketTable } from "./socket-table.ts";

/** A file without a JSON ending is taken for JSON if it has a "{" within this many bytes. */
const HEAD_BYTES = 4096;

/** What says how a kit is made: its kit file, or one made up for it. No mesh has been read yet. */
export interface KitDefinition {
  readonly json: JsonDocument<KitDocument>;
  /** Set if the input was an example, which is a whole kit by itself. */
  readonly learned?: Kit;
  readonly isSocketTable?: boolean;
}

/** Reads the kit file that `path` is or holds. `onRead` is not told of files that turn out to be something else. */
export async function readDefinition(
  given: FileSource,
  path: string,
  options: KitOptions,
  onRead: (file: string) => void,
): Promise<KitDefinition> {
  const files = withZips(recordReads(given, onRead));
  const names = await files.list(path);
  const file = names ? await findKitFile(withZips(given), path, names, options) : path;
  if (file === undefined) return { json: impliedDocument(path, path, { meshes: "." }, options) };
  return readKitFile(files, file, options);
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

async function readKitFile(files: FileSource, file: string, options: KitOptions): Promise<KitDefinition> {
  const bytes = await files.read(file);
  const implied = (document: KitDocument): JsonDocument<KitDocument> =>
    impliedDocument(file, dirname(file), document, options);
  if (isMeshFile(file)) return { json: implied({ meshes: basename(file) }) };
  const learned = await readExampleKit(files, file, bytes, options.learn);
  if (learned) return { json: implied({ name: learned.name, example: basename(file) }), learned };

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
  return {
    json: { ...checked, value: withSettings(checked.value, options) },
    isSocketTable: Boolean(readTable),
  };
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
