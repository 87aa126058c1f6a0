import { basename, dirname, extname } from "pathe";
import { InputError } from "../../errors/input-error.ts";
import type { Kit } from "../../kit/kit.ts";
import type { ExampleOptions } from "../../kit/learning/options.ts";
import { looksLikeEdgeTiles, readEdgeTiles } from "../edge-labels/edge-tiles.ts";
import { readAsciiHead } from "../files/bytes.ts";
import type { FileSource } from "../files/file-source.ts";
import { decodeImage } from "../images/decode-image.ts";
import { imageTypeOf } from "../images/image.ts";
import { decodeText } from "../text/decode-text.ts";
import { exampleModelKit, findModelStart } from "./example-model.ts";
import { parseTileSet } from "./parse-tile-set.ts";
import { sampleImageKit } from "./sample-image.ts";
import { readTilePictures } from "./tile-pictures.ts";
import { pictureNamesOf, tileSetKit } from "./tile-set.ts";
import { decodeXml, findRootName, parseXml } from "./xml.ts";

/** Enough of a file to tell what it is. */
const HEAD_BYTES = 1 << 16;

const OPTIONS_BY_KIND = {
  "a tile set": ["subset"],
  "edge-label tiles": [],
  "a sample image": ["n", "symmetry", "wrapInput", "ground"],
  "an example model": ["n", "symmetry", "wrapInput"],
} satisfies Record<string, (keyof ExampleOptions)[]>;
type Kind = keyof typeof OPTIONS_BY_KIND;

/** Reads tile set XML, edge-label tiles, a sample image or an example model as a kit; else returns undefined. */
export async function readExampleKit(
  files: FileSource,
  path: string,
  bytes: Uint8Array,
  options: ExampleOptions = {},
): Promise<Kit | undefined> {
  const kind = detectKind(bytes);
  if (kind === undefined) return undefined;
  const applicable: string[] = OPTIONS_BY_KIND[kind];
  const ignored = Object.entries(options)
    .filter(([option, value]) => value !== undefined && !applicable.includes(option))
    .map(([option]) => `${path}: "${option}" does not apply to ${kind}, and is ignored.`);
  try {
    const kit = await read(kind, files, path, bytes, options);
    return { ...kit, files: [path, ...(kit.files ?? [])], warnings: [...ignored, ...kit.warnings] };
  } catch (error) {
    throw error instanceof InputError ? error.inFile(path) : error;
  }
}

function detectKind(bytes: Uint8Array): Kind | undefined {
  if (imageTypeOf(bytes)) return "a sample image";
  if (looksLikeEdgeTiles(bytes)) return "edge-label tiles";
  const head = readAsciiHead(bytes, HEAD_BYTES).replace(/\r\r?\n|\r/g, "\n");
  if (findRootName(head) === "set") return "a tile set";
  return findModelStart(head) >= 0 ? "an example model" : undefined;
}

async function read(
  kind: Kind,
  files: FileSource,
  path: string,
  bytes: Uint8Array,
  options: ExampleOptions,
): Promise<Kit> {
  const stem = basename(path, extname(path));
  if (kind === "a sample image") return sampleImageKit(stem, decodeImage(bytes, path), options);
  // Only a model's numbers matter, so its text may be in any code page.
  if (kind === "an example model")
    return exampleModelKit(stem, decodeText(bytes, path, { onLegacyEncoding() {} }), path, options);

  const folder = basename(dirname(path));
  const name = /^(data|tiles)$/i.test(stem) && !/^\.*$/.test(folder) ? folder : stem;
  if (kind === "edge-label tiles") return readEdgeTiles(files, path, bytes, name);

  const set = parseTileSet(parseXml(decodeXml(bytes, path), path), options.subset);
  const pictures = await readTilePictures(files, path, stem, pictureNamesOf(set));
  return { ...tileSetKit(name, set, pictures.meshes), files: pictures.files, warnings: pictures.warnings };
}
