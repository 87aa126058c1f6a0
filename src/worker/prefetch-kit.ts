import { endingOf, resolvePath } from "../io/files/paths.ts";
import { serverFiles } from "../io/files/url-files.ts";
import { BAKED_FILE } from "../io/kit/cache/kit-inputs.ts";
import type { FetchFile, ServedFile } from "../io/scene/open-served.ts";

/** Parsing more than this would hold up the page. */
const MAX_JSON_BYTES = 2 ** 20;

/**
 * Asks for a scene, its kit file and, if that says it is baked, for the baked kit and the meshes. So they arrive while
 * a worker starts, which would ask for one after the other. Resolves to whether the kit is known to be baked. Whatever
 * is wrong with a file is left for the worker to report.
 */
export async function prefetchKit({ url, name }: ServedFile, fetchFile: FetchFile): Promise<boolean> {
  const files = serverFiles(new URL(url), ({ href }, file) => fetchFile(href, file));
  const scene = fetchFile(url, name).catch(() => undefined);
  // A pack names no other file, and may take long to arrive.
  if (endingOf(name) !== ".json") return false;
  try {
    const [kitFile = ""] = pathsOf([keysOf(await scene).kit], name);
    if (endingOf(kitFile) !== ".json") return false;
    const { baked, meshes } = keysOf(await files.read(kitFile));
    if (baked !== true) return false;
    for (const path of pathsOf([BAKED_FILE, meshes].flat(), kitFile)) files.read(path).catch(() => undefined);
    return true;
  } catch {
    return false;
  }
}

function keysOf(json: Uint8Array | undefined): Record<string, unknown> {
  return json && json.length <= MAX_JSON_BYTES ? JSON.parse(new TextDecoder().decode(json)) : {};
}

/** What these references in `file` name, except inside a zip: the server has no such path. */
function pathsOf(references: readonly unknown[], file: string): string[] {
  return references
    .filter((reference) => typeof reference === "string")
    .map((reference) => resolvePath(file, reference))
    .filter((path) => !/\.zip\//i.test(path));
}
