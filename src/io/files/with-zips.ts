import { normalize } from "pathe";
import type { FileSource } from "./file-source.ts";
import { findPath } from "./paths.ts";
import { zipFiles } from "./zip-files.ts";

/** `files`, with every .zip also readable as a folder: `kit.zip/wall.glb`. Each zip is opened once. */
export function withZips(files: FileSource): FileSource {
  const opened = new Map<string, Promise<FileSource>>();
  const open = async (zip: string): Promise<FileSource> =>
    (await files.list(zip)) ? files : zipFiles(await files.read(zip), zip);
  const sourceOf = async (zip: string | undefined): Promise<FileSource> => {
    if (zip === undefined) return files;
    const source = opened.get(zip) ?? open(zip);
    opened.set(zip, source);
    return source;
  };
  return {
    read: async (path) => (await sourceOf(zipAround(path))).read(path),
    list: async (path) => (await sourceOf(zipAround(`${path || "."}/`))).list(path),
    find: files.find && (async (path) => findPath(await sourceOf(zipAround(path)), path)),
  };
}

/** The zip that `path` lies in, if any. */
export function zipAround(path: string): string | undefined {
  return /^.*?\.zip(?=\/)/i.exec(normalize(path))?.[0];
}
