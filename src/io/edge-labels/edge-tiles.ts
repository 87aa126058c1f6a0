import { z } from "zod";
import { MAX_WEIGHT } from "../../errors/limits.ts";
import { didYouMean } from "../../errors/suggestion.ts";
import type { Kit, Module, Socket } from "../../kit/kit.ts";
import { ORIENTATIONS } from "../../kit/orientation.ts";
import { reverseLabel } from "../../kit/sockets/edge-label.ts";
import { listVariants } from "../../kit/variants.ts";
import { readTilePictures } from "../examples/tile-pictures.ts";
import { tileMapKit } from "../examples/tile-set.ts";
import { SYMMETRY_LETTERS, symmetriesOf } from "../examples/tile-symmetry.ts";
import { readAsciiHead } from "../files/bytes.ts";
import type { FileSource } from "../files/file-source.ts";
import { readJson } from "../text/read-json.ts";

/** The socket on every tile's top and bottom face. The brackets make a clash with a user's label unlikely. */
const FLAT = "(flat)";
/** How much of a file is searched to tell whether it is in this format. */
const HEAD_BYTES = 1 << 16;

const label = z.union([z.string().min(1), z.int().transform(String)]);
const tile = z.looseObject({
  file: z.string().min(1).optional(),
  top: label,
  right: label,
  bottom: label,
  left: label,
  symmetry: z.enum(SYMMETRY_LETTERS).default("F"),
  rotate: z.boolean().default(false),
  mirror: z.boolean().default(false),
  weight: z.number().min(0).max(MAX_WEIGHT).default(1),
  tiletype: z.string().min(1).optional(),
});
const edgeTilesSchema = z.looseObject({
  tiles: z
    .record(z.string().min(1), tile)
    .refine((tiles) => Object.keys(tiles).length > 0, "There are no tiles."),
});

/** Guesses from a file's first keys, without parsing it, so the file may be of any kind. */
export function looksLikeEdgeTiles(bytes: Uint8Array): boolean {
  const text = readAsciiHead(bytes, HEAD_BYTES);
  return /"tiles"\s*:\s*\{/.test(text) && !/"(modules|meshes|kit|levelwave-\w+)"/.test(text);
}

/** Pictures with a label on each edge, as a kit. */
export async function readEdgeTiles(
  files: FileSource,
  path: string,
  bytes: Uint8Array,
  name: string,
): Promise<Kit> {
  const tiles = Object.entries(readJson(bytes, path, edgeTilesSchema).value.tiles);
  const pictures = await readTilePictures(
    files,
    path,
    ".",
    tiles.map(([name, { file = name }]) => file),
  );
  const sockets = new Map<string, Socket>([[FLAT, { fits: new Set([FLAT]), mirrored: FLAT, turned: FLAT }]]);
  const modules = tiles.map(([name, { file = name, top, right, bottom, left, ...tile }]): Module => {
    for (const own of [top, right, bottom, left].flatMap((each) => [each, reverseLabel(each)]))
      sockets.set(own, { fits: new Set([reverseLabel(own)]), mirrored: reverseLabel(own), turned: own });
    const module = {
      name,
      tags: [],
      category: tile.tiletype,
      weight: tile.weight,
      sockets: { "+x": right, "-x": left, "+y": FLAT, "-y": FLAT, "+z": bottom, "-z": top },
      orientations: ORIENTATIONS.filter(
        ({ turns, mirrored }) => (tile.rotate || turns === 0) && (tile.mirror || !mirrored),
      ),
      symmetries: symmetriesOf(tile.symmetry),
      mesh: pictures.meshes.get(file) ?? [],
    };
    // The file's weight is that of each variant.
    return { ...module, weight: tile.weight * listVariants(module, { sockets }).length };
  });
  return {
    ...tileMapKit(name, modules, sockets),
    files: pictures.files,
    warnings: [...describeUnknownKeys(tiles, path), ...pictures.warnings],
  };
}

/** Warnings and not errors, since the format is another tool's and may have keys that we do not know. */
function describeUnknownKeys(tiles: readonly [string, object][], path: string): string[] {
  const known = Object.keys(tile.shape);
  return [...new Set(tiles.flatMap(([, entry]) => Object.keys(entry)))]
    .filter((key) => !known.includes(key))
    .map((key) => `${path}: the tiles' key ${JSON.stringify(key)} is ignored.${didYouMean(key, known)}`);
}
