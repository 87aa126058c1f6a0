import type { Loader } from "three";
import { InputError } from "../errors/input-error.ts";
import { checkLimit } from "../errors/limits.ts";
import type { FileSource } from "../io/files/file-source.ts";
import { endingOf } from "../io/files/paths.ts";
import { throwMissingFile, urlFiles } from "../io/files/url-files.ts";

/** What a three.js loader is told about its requests. */
export type RequestSettings = Pick<Loader, "manager" | "requestHeader" | "withCredentials">;

/** Fetches a file as one item of a `LoadingManager`. Undefined if there is no such file. */
export async function fetchItem(
  { manager, requestHeader, withCredentials }: RequestSettings,
  url: string,
  signal: AbortSignal,
): Promise<Uint8Array | undefined> {
  const resolved = manager.resolveURL(url);
  manager.itemStart(resolved);
  try {
    const credentials = withCredentials ? "include" : "same-origin";
    const response = await fetch(resolved, { headers: requestHeader, credentials, signal });
    // The server of a single-page app answers with its page for any missing file.
    const isPage = response.ok && response.headers.get("content-type")?.startsWith("text/html");
    if (isPage || response.status === 404) return undefined;
    if (!response.ok) throw new InputError(`The server answered ${response.status}.`, { file: url });
    checkLimit("fileBytes", Number(response.headers.get("content-length")), url);
    return new Uint8Array(await response.arrayBuffer());
  } catch (error) {
    if (signal.aborted || error instanceof InputError) throw error;
    throw new InputError(`The request failed: ${(error as Error).message}.`, { file: url });
  } finally {
    manager.itemEnd(resolved);
  }
}

/** The files of the server that `base` is on, each fetched once by `get`. */
export function loaderFiles(base: URL, get: (url: string) => Promise<Uint8Array | undefined>): FileSource {
  const fetched = new Map<string, Promise<Uint8Array | undefined>>();
  const bytesOf = (path: string): Promise<Uint8Array | undefined> => {
    // A folder cannot be fetched, and this says what to do instead.
    if (endingOf(path) === "") return urlFiles(base).read(path);
    if (!fetched.has(path))
      fetched.set(path, get(base.origin + path.split("/").map(encodeURIComponent).join("/")));
    return fetched.get(path) as Promise<Uint8Array | undefined>;
  };
  return {
    list: async () => undefined,
    find: async (path) => (await bytesOf(path)) && path,
    read: async (path) => (await bytesOf(path)) ?? throwMissingFile(path),
  };
}
