import { basename, dirname, join, normalize, relative } from "pathe";
import {
  type FileSource,
  InputError,
  type Kit,
  loadScene,
  memoryFiles,
  type OpenScene,
  packScene,
  writeScene,
  zipFiles,
} from "../../index.ts";
import {
  BAKED_FILE,
  type KitDocument,
  keepComments,
  LIMITS,
  type Model,
  moveScene,
  openInput,
  openKit,
  writeKit,
} from "../../tools/index.ts";
import { filesWithEdit, type KitEdit, type KitInputs, type LazyFiles } from "../project/project.ts";
import { kitCache, labelKit } from "./kit-cache.ts";

interface OpenedProject extends OpenScene {
  /** Only the files that were read to open it. */
  readonly files: ReadonlyMap<string, Uint8Array>;
  /** Undefined if the input was not a scene. */
  readonly sceneBytes?: Uint8Array;
}

/** A kit written out as a kit file, even if it was loaded from meshes or another format. */
export interface KitFile extends KitEdit {
  readonly document: KitDocument;
  /** How the scene names that file. */
  readonly reference: string;
}

export async function open(contents: LazyFiles, input: string): Promise<OpenedProject> {
  const files = new Map<string, Uint8Array>();
  const source = { ...lazyFileSource(contents, files), cache: kitCache };
  const { kit, scene, file: opened, isImplied } = await openInput(source, input);
  // It only speeds up loading, and is no part of the project.
  for (const path of files.keys()) if (basename(path) === BAKED_FILE) files.delete(path);
  // A pack's scene is edited as if it stood beside the zip, since nothing can be written into one.
  const file = enclosingZip(opened) ? join(dirname(input), "scene.json") : opened;
  const zip = file === opened ? undefined : files.get(normalize(input));
  const sceneBytes = isImplied
    ? undefined
    : await (zip ? zipFiles(zip, input) : memoryFiles(files)).read(opened);
  return {
    kit: labelKit(kit),
    scene: file === opened ? scene : moveScene(scene, opened, file),
    file,
    files,
    sceneBytes,
  };
}

export async function reloadKit(inputs: KitInputs): Promise<Kit> {
  const { file, scene } = inputs;
  // The scene gets a temporary name, since `file` may be the kit file that the scene refers to.
  const sceneFile = join(dirname(file), `${basename(file)}.scene.json`);
  const text = new TextEncoder().encode(writeScene(scene));
  const files = lazyFileSource(new Map([...filesWithEdit(inputs), [sceneFile, text]]));
  return labelKit((await loadScene({ ...files, cache: kitCache }, sceneFile)).kit);
}

export async function readKitFile(inputs: KitInputs): Promise<KitFile> {
  const source = await openKit(
    lazyFileSource(filesWithEdit(inputs)),
    join(dirname(inputs.file), inputs.scene.kit),
  );
  const zip = enclosingZip(source.file);
  // A socket table is another tool's file, and a zip cannot be written into, so those get a kit.json beside them.
  const isKitFile = source.document.format !== undefined || /^kit\.json$/i.test(basename(source.file));
  const file = zip || !isKitFile ? join(dirname(zip ?? source.file), "kit.json") : source.file;
  const plain = writeKit(source, file);
  const text = keepComments(plain, file === source.file ? inputs.files.get(file) : undefined);
  return { file, text, document: JSON.parse(plain), reference: relative(dirname(inputs.file), file) };
}

/** Every model in the kit's files, as it was modelled. */
export async function readKitModels(inputs: KitInputs): Promise<readonly Model[]> {
  const { file, scene } = inputs;
  const files = lazyFileSource(filesWithEdit(inputs));
  return (await openKit(files, join(dirname(file), scene.kit), scene.kitOptions)).models;
}

/** A zip of the scene and its kit. An edited kit file is written as Save writes it. */
export async function pack(inputs: KitInputs, sceneBytes?: Uint8Array): Promise<Uint8Array> {
  const kitEdit = inputs.kitEdit && (await readKitFile(inputs));
  return packScene(lazyFileSource(filesWithEdit({ ...inputs, kitEdit })), inputs, {
    commentsFrom: sceneBytes,
  });
}

function enclosingZip(path: string): string | undefined {
  return /^.*?\.zip(?=\/)/i.exec(path)?.[0];
}

/** Fetches each file only when it is read, and adds it to `filesRead`. */
function lazyFileSource(contents: LazyFiles, filesRead = new Map<string, Uint8Array>()): FileSource {
  const names = memoryFiles([...contents.keys()].map((path) => [path, ""] as const));
  return {
    list: names.list,
    async read(path: string): Promise<Uint8Array> {
      const file = normalize(path);
      const content = filesRead.get(file) ?? contents.get(file);
      if (content === undefined) return names.read(path);
      const bytes = await readBytes(content, file);
      filesRead.set(file, bytes);
      return bytes;
    },
  };
}

async function readBytes(content: Uint8Array | Blob | string, file: string): Promise<Uint8Array> {
  if (content instanceof Uint8Array) return content;
  if (content instanceof Blob && content.size > LIMITS.fileBytes)
    throw new InputError(`It has ${content.size} bytes, and the limit is ${LIMITS.fileBytes}.`, { file });
  try {
    const body = typeof content === "string" ? await fetch(content) : new Response(content);
    if (!body.ok) throw new Error(await body.text());
    return new Uint8Array(await body.arrayBuffer());
  } catch (error) {
    throw new InputError(`Cannot read this file: ${(error as Error).message}`, { file });
  }
}
