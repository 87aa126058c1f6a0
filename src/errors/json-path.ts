/** The keys and indices that lead from a document's root to one of its values. */
export type JsonPath = readonly PropertyKey[];

/** Throws an `InputError` located at `path` in a file, or at the nearest value above it that the file has. */
export type FailAt = (path: JsonPath, reason: string) => never;
