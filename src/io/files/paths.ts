import { basename, dirname, extname, isAbsolute, join, normalize, relative } from "pathe";
import { InputError } from "../../errors/input-error.ts";
import type { FileSource } from "./file-source.ts";

/** A file's extension, in lower case and with its dot. */
export function endingOf(path: string): string {
  return extname(path).toLowerCase();
}

export function withoutEnding(path: string): string {
  return path.slice(0, path.length - extname(path).length);
}

/** A URL or a network share. One letter before the colon is a Windows drive. */
export function isRemote(reference: string): boolean {
  return /^([a-z][a-z\d+.-]+:[\\/]|[\\/]{2})/i.test(reference);
}

/** The path that `reference` means when written in `file`. Takes backslashes; refuses URLs. */
export function resolvePath(file: string, reference: string): string {
  if (isRemote(reference)) {
    const reason = `${JSON.stringify(reference)} is a URL, and Levelwave fetches nothing. Name a file beside this one.`;
    throw new InputError(reason, { file });
  }
  return isAbsolute(reference) ? normalize(reference) : join(dirname(file), reference);
}

/** Undoes percent-encoding. A path that is not validly encoded stays as it is, since some exporters do not encode. */
export function decodeUriPath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** How `file` should refer to `target`. Both are absolute, or relative to the same folder. */
export function referenceTo(file: string, target: string): string {
  return relative(dirname(file), target) || ".";
}

/**
 * `path` as `files` spells it, or undefined if there is no such file or folder. Windows and macOS ignore case
 * and how accents are composed, so kits made there depend on it.
 */
export async function findPath(files: FileSource, path: string): Promise<string | undefined> {
  if (files.find) return files.find(path);
  const wanted = normalize(path).replace(/(?<=[^/:])\/$/, "");
  const [parent, name] = [dirname(wanted), basename(wanted)];
  if (parent === wanted || name === "" || name === "." || name === "..") return wanted;
  let folder: string | undefined = parent;
  let names = await files.list(parent);
  if (names === undefined) {
    folder = await findPath(files, parent);
    if (folder === undefined) return undefined;
    names = await files.list(folder);
  }
  const match = names && (names.includes(name) ? name : foldedNames(names).get(foldName(name)));
  return match === undefined ? undefined : join(folder, match);
}

/** `resolvePath`, then `findPath`. A missing file keeps its spelling, so that reading it gives the right error. */
export async function locatePath(files: FileSource, file: string, reference: string): Promise<string> {
  const path = resolvePath(file, reference);
  return (await findPath(files, path)) ?? path;
}

/** Each folder listing by its case-folded names. Cached, since a large kit may look for thousands of missing files. */
const foldedListings = new WeakMap<readonly string[], Map<string, string>>();

function foldedNames(names: readonly string[]): Map<string, string> {
  const folded =
    foldedListings.get(names) ?? new Map(names.toReversed().map((name) => [foldName(name), name]));
  foldedListings.set(names, folded);
  return folded;
}

/** The same for names that Windows and macOS take for one. */
export function foldName(name: string): string {
  return name.normalize("NFC").toLowerCase();
}
