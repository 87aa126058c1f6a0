import { InputError } from "../../errors/input-error.ts";
import { hasMark } from "../files/damage.ts";
import { withFile } from "../files/memory-files.ts";
import { fetchBytes, missing, urlFiles } from "../files/url-files.ts";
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
  const name = url.pathname.startsWith("/") ? decodePath(url.pathname) : `/${url.protocol.slice(0, -1)}`;
  const bytes = (await fetchBytes(url, name, signal)) ?? missing(name);
  const path = name + impliedEnding(name, bytes);
  return openInput(withFile(urlFiles(url, signal), path, bytes), path);
}

/** Readers go by endings, which the address of an API or of a blob lacks. */
function impliedEnding(name: string, bytes: Uint8Array): string {
  if (hasMark(bytes, "PK\x03\x04")) return isZipFile(name) ? "" : ".zip";
  return /\.[a-z]\w*$/i.test(name) ? "" : ".json";
}

function decodePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
