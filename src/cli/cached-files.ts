import { diskCache, diskFiles } from "../node/index.ts";
import type { CachedFiles } from "../tools/index.ts";
import { printWarnings } from "./terminal.ts";

/** What commands load their kits from. */
export const cachedFiles: CachedFiles = { ...diskFiles, cache: diskCache() };

export async function saveCache(): Promise<void> {
  const failure = await cachedFiles.cache?.save();
  if (!failure) return;
  const advice = 'Set LEVELWAVE_CACHE to another folder, or to "off".';
  printWarnings([`The kit could not be cached, so the next run is no faster. ${advice} ${failure.message}`]);
}
