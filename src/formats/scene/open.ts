import { basename, join } from "pathe";
import { InputError } from "../../errors/input-error.ts";
import type { Kit } from "../../kit/kit.ts";
import { learnKit } from "../../kit/learning/index.ts";
import { DEFAULT_SEED } from "../../level/scene.ts";
import type { Vec3 } from "../../topology/space.ts";
import {
  endingOf,
  type FileSource,
  findPath,
  isZipFile,
  locatePath,
  withZips,
  zipFiles,
} from "../files/index.ts";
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
  /** What was opened is no scene, so this one was made up for it. */
  readonly isImplied?: boolean;
}

const DEFAULT_SIZE: Vec3 = [12, 1, 12];
const IN_ZIP = /\.zip\//i;
const MOST_EXAMPLES_OF_EXAMPLES = 8;

/** The scene at the top of a pack. */
export const PACKED_SCENE = "scene.json";

/** Reads a scene and its kit, or a pack of them. It keeps its saved placements: nothing is generated. */
export async function loadScene(files: FileSource, path: string): Promise<OpenScene> {
  const pack = await packAt(files, path);
  if (pack) return loadScene(pack, join(path, PACKED_SCENE));
  if (isZipFile(path)) throw new InputError(`This zip holds no ${PACKED_SCENE}.`, { file: path });
  return withKit(files, readScene(await files.read(path), path), path);
}

/**
 * Opens a scene, or makes an empty one for anything that `loadKit` reads. `kitOptions` go on top of the scene's.
 * With `asExample`, a scene is not opened but learned from.
 */
export async function openInput(
  files: FileSource,
  path: string,
  kitOptions: KitOptions = {},
  asExample = false,
): Promise<OpenScene> {
  const pack = await packAt(files, path);
  if (pack && !asExample) return openInput(pack, join(path, PACKED_SCENE), kitOptions);
  const stated = (options: KitOptions): KitOptions | undefined =>
    Object.keys(options).length > 0 ? options : undefined;
  const isFolder = (await files.list(path)) !== undefined;
  const json = await sceneAt(files, path);
  if (json && !asExample) {
    const scene = checkScene(json);
    return withKit(
      files,
      { ...scene, kitOptions: stated(mergeOptions(scene.kitOptions ?? {}, kitOptions)) },
      path,
    );
  }
  const kit = await kitAt(files, path, kitOptions, 0);
  const scene = {
    kitOptions: stated(kitOptions),
    size: kit.defaultSize ?? DEFAULT_SIZE,
    seed: DEFAULT_SEED,
    placements: [],
  };
  return isFolder
    ? { kit, scene: { ...scene, kit: "." }, file: join(path, "scene.json"), isImplied: true }
    : { kit, scene: { ...scene, kit: basename(path) }, file: path, isImplied: true };
}

/** The files of a zip that holds a scene. They alone are its world, so a stranger's pack reaches no others. */
async function packAt(files: FileSource, path: string): Promise<FileSource | undefined> {
  if (!isZipFile(path) || (await files.list(path)) !== undefined) return undefined;
  const zip = zipFiles(await files.read(path), path);
  const isPack =
    (await zip.list(path))?.includes(PACKED_SCENE) && (await sceneAt(zip, join(path, PACKED_SCENE)));
  return isPack ? zip : undefined;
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

async function withKit(files: FileSource, scene: SceneDocument, file: string, depth = 0): Promise<OpenScene> {
  const path = await locatePath(files, file, scene.kit);
  if (!IN_ZIP.test(path) && (await findPath(files, path)) === undefined) {
    throw new InputError(`Its kit ${JSON.stringify(scene.kit)} is missing: there is no ${path}.`, { file });
  }
  return { kit: await kitAt(files, path, scene.kitOptions, depth), scene, file };
}

/** A scene named as a kit is an example to learn the rules from. */
async function kitAt(
  files: FileSource,
  path: string,
  options: KitOptions | undefined,
  depth: number,
): Promise<Kit> {
  const pack = await packAt(files, path);
  if (pack) return kitAt(pack, join(path, PACKED_SCENE), options, depth);
  const json = await sceneAt(files, path);
  if (!json) return loadKit(files, path, options);
  if (depth > MOST_EXAMPLES_OF_EXAMPLES)
    throw new InputError("Scenes name each other as their kits, in a circle.", { file: path });
  const { kit, scene } = await withKit(files, checkScene(json), path, depth + 1);
  try {
    const learned = learnKit({ kit, size: scene.size, placements: scene.placements }, options?.learn);
    return { ...learned, files: [path, ...(kit.files ?? [])] };
  } catch (error) {
    throw error instanceof InputError ? error.inFile(path) : error;
  }
}

async function sceneAt(given: FileSource, path: string): Promise<JsonDocument | undefined> {
  const files = withZips(given);
  if (endingOf(path) !== ".json" || (await files.list(path)) !== undefined) return undefined;
  const json = parseJson(await files.read(path), path);
  return isScene(json) ? json : undefined;
}
