import type { FileSource } from "./file-source.ts";

/** `files`, listing each folder only once. For a task that looks for many files in the same few folders. */
export function withKeptListings(files: FileSource): FileSource {
  const listings = new Map<string, Promise<string[] | undefined>>();
  return {
    read: (path) => files.read(path),
    find: files.find?.bind(files),
    list(path: string): Promise<string[] | undefined> {
      const listing = listings.get(path) ?? files.list(path);
      listings.set(path, listing);
      return listing;
    },
  };
}
