import { basename, dirname, join } from "pathe";
import { readScene } from "../../index.ts";
import type { PickedFiles } from "./dropped-files.ts";
import type { LazyFiles } from "./project.ts";

export interface ChosenInput {
  readonly name: string;
  readonly files: LazyFiles;
  /** The file or folder to open. */
  readonly input: string;
}

/** Where to look for a lone scene's kit: files that the editor has, and the folder to resolve its path from. */
export interface KitSearchFolder {
  readonly files: LazyFiles;
  readonly folder: string;
}

/** The folder that loose files are put in, so that messages have something to name. */
const LOOSE_FOLDER = "dropped files";

const MESH_FILE = /\.(glb|gltf|obj|fbx)$/i;

const stemOf = (path: string): string => basename(path).replace(/\.[^.]*$/, "");

/** Chooses what to open: a scene, else the only XML or JSON file if there are no meshes, else all files as a kit. */
export async function chooseInput(
  picked: PickedFiles,
  searchFolders: readonly KitSearchFolder[],
): Promise<ChosenInput> {
  if (picked.size === 0) throw new Error("There is no file in that to open.");
  const tops = new Set([...picked.keys()].map((path) => path.split("/")[0]));
  const root = tops.size === 1 ? [...tops][0] : LOOSE_FOLDER;
  const files =
    tops.size === 1 ? picked : new Map([...picked].map(([path, file]) => [join(LOOSE_FOLDER, path), file]));
  const paths = [...files.keys()].sort(
    (a, b) => a.split("/").length - b.split("/").length || a.localeCompare(b),
  );
  const choose = (input: string): ChosenInput => {
    const named = root === LOOSE_FOLDER ? input : root;
    return { name: files.has(named) ? stemOf(named) : named, files, input };
  };

  for (const path of paths.filter((each) => /\.json$/i.test(each))) {
    const kit = await kitNamedIn(files.get(path) as File);
    if (kit === undefined) continue;
    return files.size > 1
      ? choose(path)
      : { ...choose(path), ...placeBesideKit(files, path, kit, searchFolders) };
  }
  const rules = paths.filter((path) => dirname(path) === root && /\.(xml|json)$/i.test(path));
  return choose(rules.length === 1 && !paths.some((path) => MESH_FILE.test(path)) ? rules[0] : root);
}

/** A lone scene may have been downloaded from this editor, so its kit may be the open project's or an example's. */
function placeBesideKit(
  picked: PickedFiles,
  scene: string,
  reference: string,
  searchFolders: readonly KitSearchFolder[],
): Omit<ChosenInput, "name"> {
  for (const { files, folder } of searchFolders) {
    const [kit, input] = [join(folder, reference), join(folder, basename(scene))];
    if ([...files.keys()].some((path) => isWithin(kit, path) || isWithin(path, kit)))
      return { files: new Map(files).set(input, picked.get(scene) as File), input };
  }
  throw new Error(
    `${scene}: Its kit ${JSON.stringify(reference)} is not here. Drop a folder that holds both, or a packed zip.`,
  );
}

/** `folder` may also be a zip. */
function isWithin(folder: string, path: string): boolean {
  return folder === "." || `${path}/`.startsWith(`${folder}/`);
}

/** The scene's `kit`, or undefined if the file is not a valid scene. The error is shown later, if it is opened. */
async function kitNamedIn(file: File): Promise<string | undefined> {
  try {
    return readScene(new Uint8Array(await file.arrayBuffer()), file.name).kit;
  } catch {
    return undefined;
  }
}
