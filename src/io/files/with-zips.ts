import { normalize } from "pathe";
import type { FileSource } from "./file-source.ts";
import { findPath } from "./paths.ts";
import { isZipFile, zipFiles } from "./zip-files.ts";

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

/** `files`, reading each zip only once. For a task that puts `withZips` round them several times. */
export function withKeptZips(files: FileSource): FileSource {
  const zips = new Map<string, Promise<Uint8Array>>();
  return {
    list: (path) => files.list(path),
    find: files.find?.bind(files),
    read(path: string): Promise<Uint8Array> {
      const reading = zips.get(path) ?? files.read(path);
      if (isZipFile(path)) zips.set(path, reading);
      return reading;
    },
  };
}

/** The zip that `path` lies in, if any. */
export function zipAround(path: string): string | undefined {
  return /^.*?\.zip(?=\/)/i.exec(normalize(path))?.[0];
}
