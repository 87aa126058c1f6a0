import { InputError } from "../../errors/input-error.ts";
import { checkLimit } from "../../errors/limits.ts";
import type { FileSource } from "./file-source.ts";
import { endingOf } from "./paths.ts";

/**
 * The files of the web server that `base` is on, by their paths there. No other server is asked. Each is fetched once
 * by `get`, which gives undefined if there is no such file.
 */
export function serverFiles(
  base: URL,
  get: (url: URL, path: string) => Promise<Uint8Array | undefined>,
): FileSource {
  const fetched = new Map<string, Promise<Uint8Array | undefined>>();
  const fetchOnce = (path: string): Promise<Uint8Array | undefined> => {
    if (endingOf(path) === "") {
      const advice = "Name each file, or serve the zip that `levelwave pack` makes.";
      throw new InputError(`A web server does not say what is in a folder. ${advice}`, { file: path });
    }
    const url = new URL(base);
    url.pathname = path.split("/").map(encodeURIComponent).join("/");
    url.search = "";
    const bytes = fetched.get(path) ?? get(url, path);
    fetched.set(path, bytes);
    return bytes;
  };
  return {
    list: async () => undefined,
    find: async (path) => ((await fetchOnce(path)) ? path : undefined),
    read: async (path) => (await fetchOnce(path)) ?? throwMissingFile(path),
  };
}

export function throwMissingFile(file: string): never {
  throw new InputError("The server has no such file.", { file });
}

/** Undefined if there is no such file. `file` names it in errors. */
export async function fetchBytes(
  url: string,
  file: string,
  request: RequestInit,
): Promise<Uint8Array | undefined> {
  try {
    const response = await fetch(url, request);
    const { ok, status, headers } = response;
    // The server of a single-page app answers a request for any missing file with its HTML page.
    if (status === 404 || (ok && headers.get("content-type")?.startsWith("text/html"))) return undefined;
    if (!ok) throw new Error(`the server answered ${status}`);
    checkLimit("fileBytes", Number(headers.get("content-length")), file);
    return new Uint8Array(await response.arrayBuffer());
  } catch (error) {
    request.signal?.throwIfAborted();
    if (error instanceof InputError) throw error;
    throw new InputError(`Cannot fetch this file: ${(error as Error).message}.`, { file });
  }
}
