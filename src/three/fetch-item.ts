import type { Loader } from "three";
import { fetchBytes } from "../io/files/url-files.ts";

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
    return await fetchBytes(resolved, url, { headers: requestHeader, credentials, signal });
  } finally {
    manager.itemEnd(resolved);
  }
}
