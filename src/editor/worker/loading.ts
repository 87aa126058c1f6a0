import { basename, dirname, join, normalize, relative } from "pathe";
import {
  type FileSource,
  InputError,
  type Kit,
  loadScene,
  memoryFiles,
  type OpenScene,
  writeScene,
} from "../../index.ts";
import { type KitDocument, LIMITS, moveScene, openInput, openKit, writeKit } from "../../tools/index.ts";
import { type Contents, filesWithEdit, type KitEdit, type KitInputs } from "../project/project.ts";

export interface Opened extends OpenScene {
  /** Only those that it took. */
  readonly files: ReadonlyMap<string, Uint8Array>;
}

/** A kit as a kit file would state it, whatever it was made from. */
export interface KitFile extends KitEdit {
  readonly document: KitDocument;
  /** How the scene names that file. */
  readonly reference: string;
}

export async function open(contents: Contents, input: string): Promise<Opened> {
  const files = new Map<string, Uint8Array>();
  const { kit, scene, file: own } = await openInput(sourceOf(contents, files), input);
  // A pack's scene is edited as if it stood beside the zip, since nothing can be written into one.
  const file = zipAround(own) ? join(dirname(input), "scene.json") : own;
  return { kit, scene: file === own ? scene : moveScene(scene, own, file), file, files };
}

export async function reloadKit(inputs: KitInputs): Promise<Kit> {
  const { file, scene } = inputs;
  // Under a name of its own, since `file` may be the very kit that the scene names.
  const sceneFile = join(dirname(file), `${basename(file)}.scene.json`);
  const text = new TextEncoder().encode(writeScene({ ...scene, placements: [] }));
  return (await loadScene(sourceOf(new Map([...filesWithEdit(inputs), [sceneFile, text]])), sceneFile)).kit;
}

export async function readKitFile(inputs: KitInputs): Promise<KitFile> {
  const source = await openKit(sourceOf(filesWithEdit(inputs)), join(dirname(inputs.file), inputs.scene.kit));
  const zip = zipAround(source.file);
  // A socket table is another tool's file, and a zip cannot be written into.
  const isOurs = source.document.format !== undefined || /^kit\.json$/i.test(basename(source.file));
  const file = zip || !isOurs ? join(dirname(zip ?? source.file), "kit.json") : source.file;
  const text = writeKit(source, file);
  return { file, text, document: JSON.parse(text), reference: relative(dirname(inputs.file), file) };
}

function zipAround(path: string): string | undefined {
  return /^.*?\.zip(?=\/)/i.exec(path)?.[0];
}

/** Gets each file only when it is read, and notes it in `taken`. */
export function sourceOf(contents: Contents, taken = new Map<string, Uint8Array>()): FileSource {
  const names = memoryFiles([...contents.keys()].map((path) => [path, ""] as const));
  return {
    list: names.list,
    async read(path: string): Promise<Uint8Array> {
      const file = normalize(path);
      const content = taken.get(file) ?? contents.get(file);
      if (content === undefined) return names.read(path);
      const bytes = await bytesOf(content, file);
      taken.set(file, bytes);
      return bytes;
    },
  };
}

async function bytesOf(content: Uint8Array | Blob | string, file: string): Promise<Uint8Array> {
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
