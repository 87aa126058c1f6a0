import { InputError } from "../errors/input-error.ts";
import { fetchBytes } from "../io/files/url-files.ts";
import type { OpenScene } from "../io/scene/open.ts";
import { openFromServer, resolveAddress } from "./open-from-server.ts";

/**
 * Opens a scene, a kit or a pack from a web server. The files that it names are fetched from the same server.
 * A relative URL starts at the page. On a page, the files are read in a worker.
 *
 * @example
 * const { kit, scene } = await fetchScene("/scenes/arena.json");
 * const result = await generateInWorker(kit, { ...scene, seed: 7 });
 */
export function fetchScene(
  address: string | URL,
  { signal }: { readonly signal?: AbortSignal } = {},
): Promise<OpenScene> {
  return fetchSceneFor(address, false, signal);
}

/** `fetchScene` for a caller that knows whether the scene goes to the generator. */
export async function fetchSceneFor(
  address: string | URL,
  usesGenerator: boolean,
  signal?: AbortSignal,
): Promise<OpenScene> {
  const url = resolveAddress(address);
  if (!url)
    throw new InputError("This is not a URL. To read a file in Node, use loadScene.", { file: `${address}` });
  const fetchFile = (from: string, file: string): Promise<Uint8Array | undefined> =>
    fetchBytes(from, file, { signal });
  return openFromServer(url, fetchFile, { usesGenerator, signal });
}
