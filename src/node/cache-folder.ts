import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { BUILD_ID } from "../util/build-id.ts";

/** Where caches are kept: `LEVELWAVE_CACHE`, or the system's usual place. Undefined if that variable is "off". */
export function cacheFolder(): string | undefined {
  const { LEVELWAVE_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  // No later run could use what a run from source leaves.
  if (BUILD_ID === undefined) return undefined;
  if (LEVELWAVE_CACHE) return LEVELWAVE_CACHE === "off" ? undefined : resolve(LEVELWAVE_CACHE);
  try {
    const usual = join(homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache");
    return join(XDG_CACHE_HOME || LOCALAPPDATA || usual, "levelwave");
  } catch {
    // A container's user may have no home.
    return undefined;
  }
}
