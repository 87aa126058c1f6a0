import { normalize } from "pathe";
import { InputError } from "../../errors/input-error.ts";
import { checkLimit } from "../../errors/limits.ts";
import type { FileSource } from "./file-source.ts";

export type FileContent = Uint8Array | string;

/**
 * Files held in memory, by path. Folders exist by having files in them; "." is the top one.
 *
 * @example
 * const floor = "v -2 0 2\nv 2 0 2\nv 2 0 -2\nv -2 0 -2\nf 1 2 3 4";
 * const kit = await loadKit(memoryFiles({ "kit/floor.obj": floor }), "kit");
 */
export function memoryFiles(
  contents: Iterable<readonly [string, FileContent]> | Readonly<Record<string, FileContent>>,
): FileSource {
  const entries = Symbol.iterator in contents ? [...contents] : Object.entries(contents);
  return lazyFiles(
    entries.map(([path, content]) => [
      path,
      () => (typeof content === "string" ? new TextEncoder().encode(content) : content),
    ]),
  );
}

/** `files`, but with these bytes for one of them. */
export function withFile(files: FileSource, file: string, bytes: Uint8Array): FileSource {
  const { find } = files;
  return {
    read: async (path) => (path === file ? bytes : files.read(path)),
    list: (path) => files.list(path),
    find: find && (async (path) => (path === file ? path : find.call(files, path))),
  };
}

type Loader = () => Uint8Array | Promise<Uint8Array>;

/** Files whose bytes are made only when they are read. */
export function lazyFiles(entries: Iterable<readonly [path: string, load: Loader]>): FileSource {
  const loaders = new Map<string, Loader>();
  const folders = new Map<string, Set<string>>([["", new Set()]]);
  for (const [path, load] of entries) {
    const steps = splitPath(path);
    loaders.set(steps.join("/"), load);
    steps.forEach((name, depth) => {
      const folder = steps.slice(0, depth).join("/");
      folders.set(folder, (folders.get(folder) ?? new Set<string>()).add(name));
    });
  }
  return {
    async read(path: string): Promise<Uint8Array> {
      const key = splitPath(path).join("/");
      const bytes = await loaders.get(key)?.();
      if (!bytes)
        throw new InputError(folders.has(key) ? "This is a folder, not a file." : "No such file.", {
          file: path,
        });
      checkLimit("fileBytes", bytes.length, path);
      return bytes;
    },
    async list(path: string): Promise<string[] | undefined> {
      const names = folders.get(splitPath(path).join("/"));
      return names && [...names].sort();
    },
  };
}

function splitPath(path: string): string[] {
  return normalize(path)
    .split("/")
    .filter((step) => step !== "" && step !== ".");
}
