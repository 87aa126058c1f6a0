import { basename, dirname, join, relative } from "pathe";
import { InputError, loadScene, readScene, type SceneDocument, writeScene, zipFiles } from "../../index.ts";
import { diskFiles, refuseToOverwriteKit } from "../../node/index.ts";
import { keepComments, moveScene, openKit, writeKit } from "../../tools/index.ts";
import { withSchema } from "../input.ts";
import { type PendingWrites, recording, withPendingWrites } from "./pending-writes.ts";
import { ForbiddenError } from "./refusals.ts";
import { type SaveRequest, type ServedProject, unusedFile } from "./served-project.ts";
import { exists } from "./write-guards.ts";

const PACK = "pack";
const PACKED_SCENE = "pack/scene.json";
/** The folder, beside the scene, that the kit of a pack is unpacked into. */
const KITS_FOLDER = "kits";

/**
 * The files that save a served project's scene as `file`, with the scene last. An edited kit file is written beside
 * it under a new name, so that the scenes which share the old one stay as they are.
 */
export async function copyOfProject(
  project: ServedProject,
  { scene: text, kit }: SaveRequest,
  file: string,
): Promise<PendingWrites> {
  const edited = new Map([[project.sceneFile, text], ...(kit ? [[kit.file, kit.text] as const] : [])]);
  const read = new Map<string, Uint8Array>();
  await loadScene(recording(project.filesAfter(edited), read), project.sceneFile);
  await refuseToOverwriteKit({ files: [...read.keys()].filter((each) => each !== project.sceneFile) }, [
    file,
  ]);

  const original = Buffer.from(text);
  const scene = moveScene(readScene(original, project.sceneFile), project.sceneFile, file);
  if (!kit) return new Map([[file, sceneText(scene, original)]]);
  const kitFile = await unusedFile(dirname(file), basename(file, ".json"), ".kit.json");
  const kitText = writeKit(await openKit(project.filesAfter(edited), kit.file), kitFile);
  return new Map([
    [kitFile, keepComments(kitText, Buffer.from(kit.text))],
    [file, sceneText({ ...scene, kit: basename(kitFile) }, original)],
  ]);
}

/**
 * The files that save a pack's scene as `file`, with the scene last. Only the files that it reads are taken from the
 * pack. They go into a folder that does not exist yet, unless the very same kit is there already.
 */
export async function copyOfPack(pack: Uint8Array, file: string): Promise<PendingWrites> {
  const read = new Map<string, Uint8Array>();
  const { scene } = await loadScene(recording(zipFiles(pack, PACK), read), PACKED_SCENE);
  const original = read.get(PACKED_SCENE);
  read.delete(PACKED_SCENE);
  const paths = [...read.keys()].map((path) => relative(PACK, path).split("/"));
  const packed = paths[0]?.[0];
  if (
    packed === undefined ||
    !paths.every((steps) => steps.length > 1 && steps[0] === packed && !steps.some(isHidden))
  )
    throw new ForbiddenError("A pack's kit must lie in one folder, and have no hidden files.");

  const placedIn = (parent: string): { folder: string; kit: Map<string, Uint8Array>; text: string } => {
    // A kit that was read from a zip is a plain folder from now on.
    const folder = join(dirname(file), parent, packed.replace(/(?<=.)\.zip$/i, ""));
    const inFolder = moveScene(scene, PACKED_SCENE, join(PACK, packed, "scene.json"));
    return {
      folder,
      kit: new Map(
        [...read].map(([path, bytes]) => [join(folder, relative(join(PACK, packed), path)), bytes]),
      ),
      text: sceneText(moveScene(withSchema(inFolder), join(folder, "scene.json"), file), original),
    };
  };
  // The first try finds a kit that was dropped from this very folder.
  for (let number = 0; ; number++) {
    const { folder, kit, text } = placedIn([".", KITS_FOLDER][number] ?? `${KITS_FOLDER}-${number}`);
    const writes = new Map<string, string | Uint8Array>([...kit, [file, text]]);
    const open = (): Promise<unknown> => loadScene(withPendingWrites(writes, { files: new Set() }), file);
    if (await exists(folder)) {
      if ((await areOnDisk(kit)) && (await open().catch(unlessBadInput))) return new Map([[file, text]]);
    } else if (number > 0) {
      await open();
      return writes;
    }
  }
}

function sceneText(scene: SceneDocument, original: Uint8Array | undefined): string {
  return keepComments(writeScene(scene), original);
}

function isHidden(name: string): boolean {
  return name.startsWith(".");
}

async function areOnDisk(contents: ReadonlyMap<string, Uint8Array>): Promise<boolean> {
  for (const [file, bytes] of contents) {
    const found = await diskFiles.read(file).catch(unlessBadInput);
    if (!found || Buffer.compare(found, bytes) !== 0) return false;
  }
  return true;
}

function unlessBadInput(error: unknown): undefined {
  if (!(error instanceof InputError || error instanceof ForbiddenError)) throw error;
}
