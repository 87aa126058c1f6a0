import { type FileSource, memoryFiles } from "../../index.ts";
import { diskFiles } from "../../node/index.ts";
import { ForbiddenError } from "./refusals.ts";

/** The contents of files that are about to be written, by their absolute paths. */
export type PendingWrites = ReadonlyMap<string, string | Uint8Array>;

/** What may be read from disk. Any folder may be listed if `folders` is left out. */
interface ReadablePaths {
  readonly files: ReadonlySet<string>;
  readonly folders?: ReadonlySet<string>;
}

/** The disk as it would be after `writes`. Reading anything but those and `readable` throws a `ForbiddenError`. */
export function withPendingWrites(writes: PendingWrites, { files, folders }: ReadablePaths): FileSource {
  const pending = memoryFiles(writes);
  return {
    async read(file: string): Promise<Uint8Array> {
      if (writes.has(file)) return pending.read(file);
      if (!files.has(file)) throw outsideProject(file);
      return diskFiles.read(file);
    },
    async list(path: string): Promise<string[] | undefined> {
      const [onDisk, added] = await Promise.all([diskFiles.list(path), pending.list(path)]);
      if (onDisk && folders && !folders.has(path)) throw outsideProject(path);
      return (onDisk ?? added) && [...new Set([...(onDisk ?? []), ...(added ?? [])])].sort();
    },
  };
}

export function outsideProject(path: string): ForbiddenError {
  return new ForbiddenError(`${path} is no part of the opened scene or its kit.`);
}

/** `files`, noting every file that is read and every folder that is listed. */
export function recording(
  files: FileSource,
  read: Map<string, Uint8Array>,
  listed = new Set<string>(),
): FileSource {
  return {
    async read(file: string): Promise<Uint8Array> {
      const bytes = await files.read(file);
      read.set(file, bytes);
      return bytes;
    },
    async list(path: string): Promise<string[] | undefined> {
      const names = await files.list(path);
      if (names) listed.add(path);
      return names;
    },
  };
}
