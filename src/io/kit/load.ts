import { dirname, join } from "pathe";
import type { KitOptions } from "../../kit/document.ts";
import type { Kit } from "../../kit/kit.ts";
import { nameKit } from "../../kit/name-kit.ts";
import { BUILD_ID } from "../../util/build-id.ts";
import { recordReads } from "../files/record-reads.ts";
import { withKeptZips, withZips } from "../files/with-zips.ts";
import { readBaked } from "./cache/baked.ts";
import type { CachedFiles } from "./cache/kit-cache.ts";
import { BAKED_FILE, type KitSurroundings, recordInputs } from "./cache/kit-inputs.ts";
import { type KitSnapshot, keyOf, restoreSnapshot } from "./cache/snapshot.ts";
import type { KitDefinition } from "./definition.ts";
import { readDefinition } from "./read-definition.ts";

/**
 * Reads a kit file, a socket table, a tile set, an example, or a folder, zip or file of meshes.
 *
 * @example
 * const kit = await loadKit(diskFiles, "art/dungeon", { cellSize: [4, 4, 4] });
 * for (const warning of kit.warnings) console.warn(warning);
 */
export async function loadKit(files: CachedFiles, path: string, options: KitOptions = {}): Promise<Kit> {
  return loadKitOfLevel(files, path, options, []);
}

/** `loadKit` for a saved level. The modules that it has `placed` keep their names, whatever convention those follow. */
export async function loadKitOfLevel(
  source: CachedFiles,
  path: string,
  options: KitOptions,
  placed: readonly string[],
): Promise<Kit> {
  const { cache } = source;
  const given = withKeptZips(source);
  const definitionFiles: string[] = [];
  const definition = await readDefinition(given, path, options, (file) => definitionFiles.push(file));
  const { file, value: document } = definition.json;
  const folder = dirname(file);
  // A raised copy of a tile is called "grass^1".
  const placedModels = new Set(placed.map((name) => name.replace(/\^\d+$/, "")));
  // Each attempt counts its own reads, so that a stale snapshot adds nothing to the kit's files.
  const startAttempt = (): KitSurroundings => {
    const read = new Set(definitionFiles);
    const files = withZips(recordReads(given, (each) => read.add(each)));
    return {
      files,
      folder,
      name: nameKit({ document, file }),
      placed: placedModels,
      filesRead: () => [...read].sort(),
    };
  };
  if (document.example !== undefined) return build(definition, startAttempt());

  const key = keyOf(document, folder);
  // Checking a snapshot may ask for a file that building does not. If a fault matters, building meets it again.
  const restore = async (bytes: Uint8Array | undefined): Promise<KitSnapshot | undefined> =>
    bytes && restoreSnapshot(bytes, key, startAttempt()).catch(() => undefined);
  const cached = await restore(await cache?.read(key));
  const stored = cached ?? (await restore(await readBaked(given, folder, document, key)));
  if (!stored && document.baked && given.find && BUILD_ID)
    console.warn(
      `${join(folder, BAKED_FILE)} is missing or out of date, so loading is slow. Run \`levelwave bake\`.`,
    );
  if (!cache) return stored?.kit ?? build(definition, startAttempt());
  const snapshot = stored ?? (await buildSnapshot(definition, key, startAttempt()));
  await cache.track(snapshot, cached === undefined);
  return snapshot.kit;
}

async function buildSnapshot(
  definition: KitDefinition,
  key: string,
  surroundings: KitSurroundings,
): Promise<KitSnapshot> {
  const recorded = recordInputs(surroundings);
  const kit = await build(definition, recorded);
  return { key, folder: surroundings.folder, inputs: recorded.inputs(), kit };
}

/** The readers and assemblers are most of Levelwave's code, so they are loaded only for a kit that needs them. */
async function build(definition: KitDefinition, surroundings: KitSurroundings): Promise<Kit> {
  return (await import("./build.ts")).buildDefined(definition, surroundings);
}
