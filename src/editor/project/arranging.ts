import { basename, dirname, join } from "pathe";
import { readScene } from "../../index.ts";
import type { Picked } from "./dropped-files.ts";
import type { Contents } from "./project.ts";

export interface Arrangement {
  readonly name: string;
  readonly files: Contents;
  /** The file or folder to open. */
  readonly input: string;
}

/** Files that are at hand, and the folder among them that a scene would have been saved from. */
export interface Home {
  readonly files: Contents;
  readonly folder: string;
}

/** The folder that loose files are put in, so that messages have something to name. */
const LOOSE = "dropped files";

const MESH = /\.(glb|gltf|obj|fbx)$/i;

const stemOf = (path: string): string => basename(path).replace(/\.[^.]*$/, "");

/** Works out what to open among picked files: a scene, else a lone file of rules, else all of them as a kit. */
export async function arrange(picked: Picked, homes: readonly Home[]): Promise<Arrangement> {
  const tops = new Set([...picked.keys()].map((path) => path.split("/")[0]));
  const root = tops.size === 1 ? [...tops][0] : LOOSE;
  const files =
    tops.size === 1 ? picked : new Map([...picked].map(([path, file]) => [join(LOOSE, path), file]));
  const paths = [...files.keys()].sort(
    (a, b) => a.split("/").length - b.split("/").length || a.localeCompare(b),
  );
  const opening = (input: string): Arrangement => {
    const named = root === LOOSE ? input : root;
    return { name: files.has(named) ? stemOf(named) : named, files, input };
  };

  for (const path of paths.filter((each) => /\.json$/i.test(each))) {
    const kit = await kitNamedIn(files.get(path) as File);
    if (kit === undefined) continue;
    return files.size > 1 ? opening(path) : { ...opening(path), ...besideItsKit(files, path, kit, homes) };
  }
  const rules = paths.filter((path) => dirname(path) === root && /\.(xml|json)$/i.test(path));
  return opening(rules.length === 1 && !paths.some((path) => MESH.test(path)) ? rules[0] : root);
}

/** A scene alone may be one that was downloaded from here, so its kit is looked for among those at hand. */
function besideItsKit(
  picked: Picked,
  scene: string,
  reference: string,
  homes: readonly Home[],
): Omit<Arrangement, "name"> {
  for (const { files, folder } of homes) {
    const [kit, input] = [join(folder, reference), join(folder, basename(scene))];
    if ([...files.keys()].some((path) => isWithin(kit, path) || isWithin(path, kit)))
      return { files: new Map(files).set(input, picked.get(scene) as File), input };
  }
  throw new Error(
    `${scene}: Its kit ${JSON.stringify(reference)} is not here. Drop a folder that holds both, or a packed zip.`,
  );
}

/** A zip is a folder too. */
function isWithin(folder: string, path: string): boolean {
  return folder === "." || `${path}/`.startsWith(`${folder}/`);
}

/** Undefined for any JSON but a valid scene. Opening it says what is wrong. */
async function kitNamedIn(file: File): Promise<string | undefined> {
  try {
    return readScene(new Uint8Array(await file.arrayBuffer()), file.name).kit;
  } catch {
    return undefined;
  }
}
