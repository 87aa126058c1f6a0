import type { FileSource } from "./file-source.ts";

/** `files`, telling `onRead` of every file that is read. */
export function recordReads(
  files: FileSource,
  onRead: (path: string, bytes: Uint8Array) => void,
): FileSource {
  return {
    list: (path) => files.list(path),
    find: files.find?.bind(files),
    async read(path: string): Promise<Uint8Array> {
      const bytes = await files.read(path);
      onRead(path, bytes);
      return bytes;
    },
  };
}
