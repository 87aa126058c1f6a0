/** Where readers get their bytes: a disk, an archive, or files dropped on a page. Paths use forward slashes. */
export interface FileSource {
  /** Throws an `InputError` that names the file if it is missing, unreadable or too large. */
  read(path: string): Promise<Uint8Array>;
  /** The names of a folder's files and folders, sorted; undefined if `path` is not a folder. */
  list(path: string): Promise<string[] | undefined>;
  /** Only for a source that cannot list its folders: `path` if there is such a file, else undefined. */
  find?(path: string): Promise<string | undefined>;
}
