import { basename, dirname, join } from "pathe";
import { InputError } from "../../errors/input-error.ts";
import { shareDerived } from "../../kit/derived.ts";
import type { KitOptions } from "../../kit/document.ts";
import type { Kit } from "../../kit/kit.ts";
import { learnKit } from "../../level/learn-kit.ts";
import { levelOf } from "../../level/placements.ts";
import { naturalScene } from "../../scene/natural-scene.ts";
import { SCENE_FORMAT, type SceneDocument } from "../../scene/schema.ts";
import { DEFAULT_SEED } from "../../scene/seed.ts";
import { isRuleSet, readRuleSet } from "../edge-labels/rule-set.ts";
import type { FileSource } from "../files/file-source.ts";
import { endingOf, findPath, locatePath } from "../files/paths.ts";
import { withZips } from "../files/with-zips.ts";
import { isZipFile, zipFiles } from "../files/zip-files.ts";
import type { CachedFiles } from "../kit/cache/kit-cache.ts";
import { loadKitOfLevel } from "../kit/load.ts";
import { type JsonDocument, parseJson } from "../text/parse-json.ts";
import { checkScene, readScene } from "./scene-file.ts";
import { lowestVersion } from "./scene-version.ts";
import { withSurface } from "./surface-file.ts";

/** A scene with its kit. */
export interface OpenScene {
  readonly kit: Kit;
  readonly scene: SceneDocument;
  /** The file that the scene's paths are relative to, and that its errors name. */
  readonly file: string;
  /** The input was a kit or an example and not a scene, so this empty scene was made for it. */
  readonly isImplied?: boolean;
}

/** Edge-label tiles, and the rule set that goes with them. */
const [TILES, RULE_SET] = ["tiles.json", "rulesets.json"];
const IN_ZIP = /\.zip\//i;
/** A scene's kit may be another scene to learn from. A chain longer than this is taken for a cycle. */
const MAX_EXAMPLE_DEPTH = 8;

/** The scene at the top of a pack. */
export const PACKED_SCENE = "scene.json";

/**
 * Reads a scene and its kit, or a pack of them. It keeps its saved placements: nothing is generated.
 *
 * @example
 * const { kit, scene } = await loadScene(diskFiles, "public/scenes/arena.json");
 */
export async function loadScene(files: CachedFiles, path: string): Promise<OpenScene> {
  const pack = await tryOpenPack(files, path);
  if (pack) return loadScene(pack, join(path, PACKED_SCENE));
  if (isZipFile(path)) throw new InputError(`This zip holds no ${PACKED_SCENE}.`, { file: path });
  return withKit(files, readScene(await files.read(path), path), path);
}

/**
 * Opens a scene, or makes an empty one for anything that `loadKit` reads. `kitOptions` go on top of the scene's.
 * With `asExample`, a scene is not opened but learned from.
 */
export async function openInput(
  files: CachedFiles,
  path: string,
  kitOptions: KitOptions = {},
  asExample = false,
): Promise<OpenScene> {
  const pack = await tryOpenPack(files, path);
  if (pack && !asExample) return openInput(pack, join(path, PACKED_SCENE), kitOptions);
  const unlessEmpty = (options: KitOptions): KitOptions | undefined =>
    Object.keys(options).length > 0 ? options : undefined;
  const isFolder = (await files.list(path)) !== undefined;
  const json = await tryReadScene(files, path);
  if (json && !asExample) {
    const scene = checkScene(json);
    return withKit(
      files,
      { ...scene, kitOptions: unlessEmpty(mergeOptions(scene.kitOptions ?? {}, kitOptions)) },
      path,
    );
  }
  const named = await tryReadJson(files, path);
  const rules = named && isRuleSet(named) ? named : undefined;
  const kitPath = rules ? join(dirname(path), TILES) : path;
  const loaded = await loadOrLearnKit(files, kitPath, kitOptions, 0);
  const ruleSet = rules ?? (await findRuleSet(files, loaded));
  const kit = ruleSet ? { ...loaded, files: [...(loaded.files ?? []), ruleSet.file] } : loaded;
  const scene = {
    kitOptions: unlessEmpty(kitOptions),
    ...naturalScene(kit),
    ...(ruleSet && readRuleSet(ruleSet)),
    seed: DEFAULT_SEED,
    placements: [],
  };
  return isFolder
    ? { kit, scene: { ...scene, kit: "." }, file: join(path, "scene.json"), isImplied: true }
    : { kit, scene: { ...scene, kit: basename(kitPath) }, file: path, isImplied: true };
}

/** The files of the zip at `path`, if it holds a scene. An untrusted pack can read no file outside this source. */
async function tryOpenPack(files: CachedFiles, path: string): Promise<CachedFiles | undefined> {
  if (!isZipFile(path) || (await files.list(path)) !== undefined) return undefined;
  const zip = zipFiles(await files.read(path), path);
  const isPack =
    (await zip.list(path))?.includes(PACKED_SCENE) && (await tryReadScene(zip, join(path, PACKED_SCENE)));
  return isPack ? { ...zip, cache: files.cache } : undefined;
}

/** Judged by "format" or by a key that only scenes have, so that a faulty scene gets a scene's errors. */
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

/** Opens the kit of a scene that was read from `file`. */
export async function withKit(
  files: CachedFiles,
  scene: SceneDocument,
  file: string,
  depth = 0,
): Promise<OpenScene> {
  const path = await locatePath(files, file, scene.kit);
  if (!IN_ZIP.test(path) && (await findPath(files, path)) === undefined) {
    throw new InputError(`Its kit ${JSON.stringify(scene.kit)} is missing: there is no ${path}.`, { file });
  }
  const placed = new Set(scene.placements?.map(({ module }) => module));
  // Version 1 knew no roles, so the level in such a scene has every model as a module.
  const hasNoRoles = placed.size > 0 && lowestVersion(scene) === 1;
  const options = hasNoRoles ? { ...scene.kitOptions, kind: "modules" as const } : scene.kitOptions;
  const loaded = await loadOrLearnKit(files, path, options, depth, [...placed]);
  const { analysis } = loaded;
  const kit: Kit =
    hasNoRoles && analysis?.setUp
      ? shareDerived(loaded, { ...loaded, analysis: { ...analysis, setUp: "saved" } })
      : loaded;
  return { kit, scene: await withSurface(files, scene, file), file };
}

/** A scene named as a kit is an example to learn the rules from. */
async function loadOrLearnKit(
  files: CachedFiles,
  path: string,
  options: KitOptions | undefined,
  depth: number,
  placed: readonly string[] = [],
): Promise<Kit> {
  const pack = await tryOpenPack(files, path);
  if (pack) return loadOrLearnKit(pack, join(path, PACKED_SCENE), options, depth);
  const json = await tryReadScene(files, path);
  if (!json) return loadKitOfLevel(files, path, options ?? {}, placed);
  if (depth > MAX_EXAMPLE_DEPTH)
    throw new InputError("Scenes name each other as their kits, in a circle.", { file: path });
  const { kit, scene } = await withKit(files, checkScene(json), path, depth + 1);
  try {
    const learned = learnKit(levelOf(kit, scene), options?.learn);
    return { ...learned, files: [path, ...(kit.files ?? [])] };
  } catch (error) {
    throw error instanceof InputError ? error.inFile(path) : error;
  }
}

async function findRuleSet(given: FileSource, kit: Kit): Promise<JsonDocument | undefined> {
  const files = withZips(given);
  for (const file of kit.files?.filter((name) => endingOf(name) === ".json") ?? []) {
    const path = await findPath(files, join(dirname(file), RULE_SET));
    if (path === undefined) continue;
    const { looksLikeEdgeTiles } = await import("../edge-labels/edge-tiles.ts");
    if (looksLikeEdgeTiles(await files.read(file))) return tryReadJson(files, path);
  }
  return undefined;
}

async function tryReadScene(files: FileSource, path: string): Promise<JsonDocument | undefined> {
  const json = await tryReadJson(files, path);
  return json && isScene(json) ? json : undefined;
}

async function tryReadJson(given: FileSource, path: string): Promise<JsonDocument | undefined> {
  const files = withZips(given);
  if (endingOf(path) !== ".json" || (await files.list(path)) !== undefined) return undefined;
  return parseJson(await files.read(path), path);
}
