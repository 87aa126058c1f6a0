import type { Loader } from "three";
import { InputError } from "../errors/input-error.ts";
import { checkLimit } from "../errors/limits.ts";

/** What a three.js loader is told about its requests. */
type RequestSettings = Pick<Loader, "manager" | "requestHeader" | "withCredentials">;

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
