import { dirname, join } from "pathe";
import type { Mesh } from "../../kit/mesh.ts";
import type { FileSource } from "../files/file-source.ts";
import { findPath } from "../files/paths.ts";
import { decodeImage } from "../images/decode-image.ts";
import { imageTypeOf } from "../images/image.ts";
import { colourOfNumber, pictureQuad, pixelQuad } from "./shapes.ts";

export interface TilePictures {
  readonly meshes: ReadonlyMap<string, Mesh>;
  readonly files: readonly string[];
  readonly warnings: readonly string[];
}

const MAX_MISSING_LISTED = 5;

/** Looks in the folder of the set's name, then beside the set. A tile without a picture gets a plain colour. */
export async function readTilePictures(
  files: FileSource,
  setPath: string,
  folderName: string,
  names: readonly string[],
): Promise<TilePictures> {
  const folder = join(dirname(setPath), folderName);
  const meshes = new Map<string, Mesh>();
  const found: string[] = [];
  const missing: string[] = [];
  for (const name of names) {
    const file = /\.(png|jpe?g)$/i.test(name) ? name : `${name}.png`;
    // A tile's name must not lead out of the set's folder.
    const path = name.split(/[\\/]/).includes("..")
      ? undefined
      : ((await findPath(files, join(folder, file))) ??
        (await findPath(files, join(dirname(setPath), file))));
    if (path === undefined) {
      const colour = colourOfNumber(missing.push(file)).getHex();
      meshes.set(name, pixelQuad(name, [colour >> 16, (colour >> 8) & 255, colour & 255, 255]));
      continue;
    }
    const bytes = await files.read(path);
    const transparent = decodeImage(bytes, path).data.some((value, at) => at % 4 === 3 && value < 255);
    meshes.set(name, pictureQuad({ name, mimeType: imageTypeOf(bytes) ?? "image/png", bytes }, transparent));
    found.push(path);
  }
  const listed = missing.slice(0, MAX_MISSING_LISTED).map((file) => JSON.stringify(file));
  if (missing.length > listed.length) listed.push(`and ${missing.length - listed.length} more`);
  const warning = `${setPath}: plain colours stand in for pictures that are neither in ${folder} nor beside the set: ${listed.join(", ")}.`;
  return { meshes, files: found, warnings: missing.length > 0 ? [warning] : [] };
}
