import { unzipSync, zipSync } from "fflate";
import { basename, dirname, join, relative } from "pathe";
import { InputError } from "../../errors/input-error.ts";
import type { KitOptions } from "../../kit/document.ts";
import type { FileSource } from "../files/file-source.ts";
import { memoryFiles, withFile } from "../files/memory-files.ts";
import { resolvePath } from "../files/paths.ts";
import { recordReads } from "../files/record-reads.ts";
import { withZips } from "../files/with-zips.ts";
import { zipFiles } from "../files/zip-files.ts";
import { openKit } from "../kit/build.ts";
import { withoutBaked } from "../kit/cache/baked.ts";
import { writeKit } from "../kit/write.ts";
import { loadScene, type OpenScene, PACKED_SCENE } from "../scene/open.ts";
import { moveScene, writeScene } from "../scene/scene-file.ts";
import { keepComments } from "../text/keep-comments.ts";
import { bake } from "./bake.ts";

/** A fixed date, so that the same files give the same bytes. The earliest that a zip can hold in every time zone. */
const FIXED_DATE = new Date(1980, 0, 2);
/** The name under which the scene is loaded from memory, since it may never have been saved. */
const DRAFT = ".levelwave-draft.json";
/** Absolute, so that the kit's warnings can follow the pack to wherever it is opened. */
const BAKING_PATH = "/pack.zip";

export interface PackOptions {
  /** The scene's file as it was read, whose comments the packed scene keeps. */
  readonly commentsFrom?: Uint8Array;
  /** Add the baked kit, so that a game opens the pack without working anything out. */
  readonly baked?: boolean;
}

/**
 * A zip of a scene and every file that it needs, which `loadScene` and `fetchScene` open as it is.
 *
 * @example
 * const opened = await loadScene(diskFiles, "level.json");
 * await writeFileAtomically("level.zip", await packScene(diskFiles, opened));
 */
export async function packScene(
  files: FileSource,
  open: Omit<OpenScene, "kit">,
  { commentsFrom, baked }: PackOptions = {},
): Promise<Uint8Array> {
  const scene = { ...open.scene, $schema: undefined };
  const draft = join(dirname(open.file), DRAFT);
  const needed = new Map<string, Uint8Array>();
  const source = recordReads(withoutBaked(withZips(files)), (path, bytes) => needed.set(path, bytes));
  const { kit } = await loadScene(withFile(source, draft, encode(writeScene(scene))), draft);

  const kitPath = resolvePath(draft, scene.kit);
  // A kit that was not read as a file is a folder, which a made-up name inside it keeps within the root.
  const root = commonFolder([...needed.keys(), needed.has(kitPath) ? kitPath : join(kitPath, "-")]);
  // The folder keeps its name inside the pack, so that a path such as "../kit/wall.glb" still resolves.
  const name = /^\.*$/.test(basename(root)) ? "kit" : basename(root);
  const inside = (path: string): string => join(name, relative(root, path));
  const text = writeScene(
    moveScene(moveScene(scene, draft, join(root, DRAFT)), join(name, DRAFT), PACKED_SCENE),
  );
  const entries = [...needed].map(([path, bytes]) => [inside(path), bytes] as const);
  const zip = await zipAndVerify(
    [[PACKED_SCENE, encode(keepComments(text, commentsFrom))], ...entries],
    open.file,
    kit.warnings,
    async (pack, path) => (await loadScene(pack, join(path, PACKED_SCENE))).kit.warnings,
  );
  return baked ? addBaked(zip) : zip;
}

/** A zip of a kit file and every file that it needs, which `loadKit` opens as it is. */
export async function packKit(
  files: FileSource,
  path: string,
  options: KitOptions = {},
  { baked }: Pick<PackOptions, "baked"> = {},
): Promise<Uint8Array> {
  const needed = new Map<string, Uint8Array>();
  const source = await openKit(
    recordReads(withZips(files), (file, bytes) => needed.set(file, bytes)),
    path,
    options,
  );
  const top = join(commonFolder([...needed.keys(), source.file]), "kit.json");
  // The kit file is rewritten only if it has to be, because that loses the author's comments.
  if (top !== source.file || !needed.has(top) || Object.keys(options).length > 0) {
    needed.delete(source.file);
    needed.set(
      top,
      encode(writeKit({ ...source, document: { ...source.document, $schema: undefined } }, top)),
    );
  }
  const entries = [...needed].map(([file, bytes]) => [relative(dirname(top), file), bytes] as const);
  const zip = await zipAndVerify(
    entries,
    path,
    source.warnings,
    async (pack, name) => (await openKit(pack, name)).warnings,
  );
  return baked ? addBaked(zip) : zip;
}

/** The kit is baked as the pack holds it, since that is what it will be compared with. */
async function addBaked(zip: Uint8Array): Promise<Uint8Array> {
  const baked = await bake(memoryFiles({ [BAKING_PATH]: zip }), BAKING_PATH);
  if (!baked) return zip;
  const entries = { ...unzipSync(zip), [relative(BAKING_PATH, baked.file)]: baked.bytes };
  return zipSync(entries, { mtime: FIXED_DATE });
}

/** Zips the entries and opens the result as its receiver will. Throws if that fails or gives more warnings. */
async function zipAndVerify(
  entries: readonly (readonly [string, Uint8Array])[],
  file: string,
  warningsBefore: readonly string[],
  warningsOf: (pack: FileSource, path: string) => Promise<readonly string[]>,
): Promise<Uint8Array> {
  const sorted = entries.toSorted(([a], [b]) => (a < b ? -1 : 1));
  const bytes = zipSync(Object.fromEntries(sorted), { mtime: FIXED_DATE });
  try {
    const warnings = await warningsOf(zipFiles(bytes, "pack.zip"), "pack.zip");
    if (warnings.length > warningsBefore.length) throw new InputError(warnings.join(" "));
    return bytes;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const advice = "Check that every path in it is relative.";
    throw new InputError(`Its pack would not open elsewhere. ${advice} ${error.message}`, { file });
  }
}

/** The deepest folder that holds all of these files. */
function commonFolder(paths: readonly string[]): string {
  let folder = dirname(paths[0]);
  for (const path of paths) {
    for (const step of relative(folder, dirname(path)).split("/"))
      if (step === "..") folder = join(folder, "..");
  }
  return folder;
}

function encode(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}
