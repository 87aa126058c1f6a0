/** The SHA-256 of each JSON file of a project on disk. A file that is left out does not exist. */
export type FileDigests = Readonly<Record<string, string>>;

/** What was on disk when a project was read. Every edit since then is made from it. */
export interface Base {
  readonly sourceId: string;
  readonly digests: FileDigests;
}

/**
 * The bases of one tab. Each undo step names its own by index, so a step from before another tab's save still knows
 * that it lacks that save.
 */
export type Bases = readonly Base[];

/** The base of a project that takes `disk`, except for the `kept` files, in which it has unsaved changes. */
export function rebase(base: FileDigests, disk: FileDigests, kept: readonly string[]): FileDigests {
  return Object.fromEntries([
    ...Object.entries(disk).filter(([file]) => !kept.includes(file)),
    ...Object.entries(base).filter(([file]) => kept.includes(file)),
  ]);
}

/** Those of `files` that are not the same in both. By default, all files are compared. */
export function differingFiles(
  a: Readonly<Record<string, string | null>>,
  b: Readonly<Record<string, string | null>>,
  files: readonly string[] = Object.keys({ ...a, ...b }),
): string[] {
  return files.filter((file) => (a[file] ?? null) !== (b[file] ?? null));
}

/** After a tab's own save, all its steps that were made from the same version of a file may replace the new one. */
export function afterSave(bases: Bases, saved: Base, written: FileDigests): Bases {
  return bases.map(({ sourceId, digests }) => {
    const replaced = Object.entries(written).filter(
      ([file]) => sourceId === saved.sourceId && digests[file] === saved.digests[file],
    );
    return { sourceId, digests: { ...digests, ...Object.fromEntries(replaced) } };
  });
}
