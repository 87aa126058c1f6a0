import { basename, join } from "pathe";
import { InputError } from "../../errors/input-error.ts";
import type { Kit } from "../../kit/kit.ts";
import { DEFAULT_SEED } from "../../level/scene.ts";
import type { Vec3 } from "../../topology/space.ts";
import { endingOf, type FileSource, findPath, locatePath } from "../files/index.ts";
import { type KitOptions, loadKit } from "../kit/index.ts";
import { type JsonDocument, parseJson } from "../text/index.ts";
import { checkScene, readScene } from "./scene-file.ts";
import { SCENE_FORMAT, type SceneDocument } from "./schema.ts";

/** A scene with its kit. */
export interface OpenScene {
  readonly kit: Kit;
  readonly scene: SceneDocument;
  /** The file that the scene's paths are relative to, and that faults in it are blamed on. */
  readonly file: string;
}

const DEFAULT_SIZE: Vec3 = [12, 1, 12];

/** Reads a scene and its kit. It keeps its saved placements: nothing is generated. */
export async function loadScene(files: FileSource, path: string): Promise<OpenScene> {
  return withKit(files, readScene(await files.read(path), path), path);
}

/** Opens a scene, or makes an empty one for anything that `loadKit` reads. `kitOptions` go on top of the scene's. */
export async function openInput(
  files: FileSource,
  path: string,
  kitOptions: KitOptions = {},
): Promise<OpenScene> {
  const stated = (options: KitOptions): KitOptions | undefined =>
    Object.keys(options).length > 0 ? options : undefined;
  const isFolder = (await files.list(path)) !== undefined;
  const json = !isFolder && endingOf(path) === ".json" ? parseJson(await files.read(path), path) : undefined;
  if (json && isScene(json)) {
    const scene = checkScene(json);
    return withKit(
      files,
      { ...scene, kitOptions: stated(mergeOptions(scene.kitOptions ?? {}, kitOptions)) },
      path,
    );
  }
  const kit = await loadKit(files, path, kitOptions);
  const scene = {
    kitOptions: stated(kitOptions),
    size: kit.defaultSize ?? DEFAULT_SIZE,
    seed: DEFAULT_SEED,
    placements: [],
  };
  return isFolder
    ? { kit, scene: { ...scene, kit: "." }, file: join(path, "scene.json") }
    : { kit, scene: { ...scene, kit: basename(path) }, file: path };
}

/** By its "format", or failing that by a key that only scenes have, so that the error speaks of the right format. */
function isScene({ value }: JsonDocument): boolean {
  if (typeof value !== "object" || value === null) return false;
  return (
    ("format" in value && value.format === SCENE_FORMAT.format) || "kit" in value || "placements" in value
  );
}

function mergeOptions(base: object, overrides: object): KitOptions {
  const merged = new Map(Object.entries(base));
  for (const [key, value] of Object.entries(overrides)) {
    const isGroup = typeof value === "object" && !Array.isArray(value);
    if (value !== undefined) merged.set(key, isGroup ? mergeOptions(merged.get(key) ?? {}, value) : value);
  }
  return Object.fromEntries(merged);
}

async function withKit(files: FileSource, scene: SceneDocument, file: string): Promise<OpenScene> {
  const path = await locatePath(files, file, scene.kit);
  if (!/\.zip\//i.test(path) && (await findPath(files, path)) === undefined) {
    throw new InputError(`Its kit ${JSON.stringify(scene.kit)} is missing: there is no ${path}.`, { file });
  }
  return { kit: await loadKit(files, path, scene.kitOptions), scene, file };
}
