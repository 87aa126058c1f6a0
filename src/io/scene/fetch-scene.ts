import { InputError } from "../../errors/input-error.ts";
import { hasSignature } from "../files/bytes.ts";
import { withFile } from "../files/memory-files.ts";
import { decodeUriPath } from "../files/paths.ts";
import { fetchBytes, throwMissingFile, urlFiles } from "../files/url-files.ts";
import { isZipFile } from "../files/zip-files.ts";
import { type OpenScene, openInput } from "./open.ts";

/**
 * Opens a scene, a kit or a pack from a web server. The files that it names are fetched from the same server.
 * A relative URL starts at the page.
 *
 * @example
 * const { kit, scene } = await fetchScene("/scenes/arena.json");
 * const result = await generateInWorker(kit, { ...scene, seed: 7 });
 */
export async function fetchScene(
  address: string | URL,
  { signal }: { readonly signal?: AbortSignal } = {},
): Promise<OpenScene> {
  const page = globalThis.document?.baseURI ?? globalThis.location?.href;
  if (!URL.canParse(address, page))
    throw new InputError("This is not a URL. To read a file in Node, use loadScene.", { file: `${address}` });
  const url = new URL(address, page);
  // A bundler may have turned a small pack into a data: URL, which has no path.
  const name = url.pathname.startsWith("/") ? decodeUriPath(url.pathname) : `/${url.protocol.slice(0, -1)}`;
  const bytes = (await fetchBytes(url, name, signal)) ?? throwMissingFile(name);
  const path = name + impliedEnding(name, bytes);
  return openInput(withFile(urlFiles(url, signal), path, bytes), path);
}

/** The file ending to add, if any. Readers are chosen by ending, and the URL of an API or a blob has none. */
function impliedEnding(name: string, bytes: Uint8Array): string {
  if (hasSignature(bytes, "PK\x03\x04")) return isZipFile(name) ? "" : ".zip";
  return /\.[a-z]\w*$/i.test(name) ? "" : ".json";
}
