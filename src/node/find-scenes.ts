import { join } from "node:path";
import { InputError } from "../errors/input-error.ts";
import { LIMITS } from "../errors/limits.ts";
import { endingOf } from "../io/files/paths.ts";
import { parseJson } from "../io/text/parse-json.ts";
import { SCENE_FORMAT } from "../scene/schema.ts";
import { diskFiles } from "./disk-files.ts";

/** The scene files in a folder and its subfolders, seed-2 before seed-10. Undefined if it is not a folder. */
export async function findScenes(folder: string, depth = 0): Promise<string[] | undefined> {
  const names = await diskFiles.list(folder);
  if (!names || depth > LIMITS.nesting) return names && [];
  const scenes: string[] = [];
  for (const name of names.toSorted(new Intl.Collator("en", { numeric: true }).compare)) {
    if (name.startsWith(".") || name === "node_modules") continue;
    const path = join(folder, name);
    const inside = await findScenes(path, depth + 1);
    if (inside) scenes.push(...inside);
    else if (endingOf(name) === ".json" && (await mayBeScene(path))) scenes.push(path);
  }
  return scenes;
}

/** A file that cannot be parsed counts as a scene, so that it fails the check instead of being skipped. */
async function mayBeScene(file: string): Promise<boolean> {
  try {
    const { value } = parseJson(await diskFiles.read(file), file);
    if (typeof value !== "object" || value === null) return false;
    return "format" in value ? value.format === SCENE_FORMAT.format : "placements" in value;
  } catch (error) {
    if (error instanceof InputError) return true;
    throw error;
  }
}
