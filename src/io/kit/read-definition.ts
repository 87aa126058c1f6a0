import { basename, dirname, join } from "pathe";
import { KIT_FORMAT, type KitOptions } from "../../kit/document.ts";
import { readAsciiHead } from "../files/bytes.ts";
import type { FileSource } from "../files/file-source.ts";
import { endingOf, findPath } from "../files/paths.ts";
import { recordReads } from "../files/record-reads.ts";
import { withZips } from "../files/with-zips.ts";
import { isMeshFile } from "../meshes/mesh-files.ts";
import { parseJson } from "../text/parse-json.ts";
import { checkKitFile, impliedDocument, type KitDefinition } from "./definition.ts";

const OWN_FORMAT = new RegExp(`^\\s*\\{[^{]*"format"\\s*:\\s*"${KIT_FORMAT.format}"`);
const HEAD_BYTES = 1024;

/** Few kits need their readers, so those are loaded on demand. */
const otherFormats = (): Promise<typeof import("./other-formats.ts")> => import("./other-formats.ts");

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
  const bytes = await files.read(file);
  if (isMeshFile(file))
    return { json: impliedDocument(file, dirname(file), { meshes: basename(file) }, options) };
  if (OWN_FORMAT.test(readAsciiHead(bytes, HEAD_BYTES))) return checkKitFile(parseJson(bytes, file), options);
  return (await otherFormats()).readOtherFormat(files, file, bytes, options);
}

/** The file that defines the kit in a folder, if any: kit.json, data.xml, a table of sockets or connectors, or edge-label tiles. */
async function findKitFile(
  files: FileSource,
  folder: string,
  names: readonly string[],
  options: KitOptions,
): Promise<string | undefined> {
  const named =
    (await findPath(files, join(folder, "kit.json"))) ?? (await findPath(files, join(folder, "data.xml")));
  if (named !== undefined) return named;
  for (const path of names.filter((name) => endingOf(name) === ".json").map((name) => join(folder, name))) {
    const bytes = (await files.list(path)) === undefined && (await files.read(path));
    if (bytes && (await otherFormats()).definesKit(bytes, options)) return path;
  }
  return undefined;
}
