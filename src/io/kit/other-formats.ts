import { basename, dirname } from "pathe";
import { InputError } from "../../errors/input-error.ts";
import type { KitOptions } from "../../kit/document.ts";
import { looksLikeEdgeTiles } from "../edge-labels/edge-tiles.ts";
import { readExampleKit } from "../examples/read-example-kit.ts";
import type { FileSource } from "../files/file-source.ts";
import { endingOf } from "../files/paths.ts";
import { parseJson } from "../text/parse-json.ts";
import { isConnectorTable, looksLikeConnectorTable, readConnectorTable } from "./connector-table.ts";
import { checkKitFile, impliedDocument, type KitDefinition, withOptions } from "./definition.ts";
import { isSocketTable, looksLikeSocketTable, readSocketTable } from "./socket-table.ts";

/** A file without a JSON ending is taken for JSON if it has a "{" within this many bytes. */
const HEAD_BYTES = 4096;

/** Whether a JSON file in a folder defines its kit: a table of sockets or connectors, or edge-label tiles. */
export function definesKit(bytes: Uint8Array, { kind = "blocks" }: KitOptions): boolean {
  // Connectors describe blocks. Version 1 did not read them, so its levels have the folder's meshes as "modules".
  return (
    looksLikeSocketTable(bytes) ||
    looksLikeEdgeTiles(bytes) ||
    (kind === "blocks" && looksLikeConnectorTable(bytes))
  );
}

/** Reads an example, another tool's table, or a kit file that does not start by naming its format. */
export async function readOtherFormat(
  files: FileSource,
  file: string,
  bytes: Uint8Array,
  options: KitOptions,
): Promise<KitDefinition> {
  const learned = await readExampleKit(files, file, bytes, options.learn);
  if (learned) {
    const document = { name: learned.name, example: basename(file) };
    return { json: impliedDocument(file, dirname(file), document, options), learned };
  }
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
  if (!readTable) return checkKitFile(json, options);
  return { json: withOptions(readTable(json), options), isSocketTable: true };
}
