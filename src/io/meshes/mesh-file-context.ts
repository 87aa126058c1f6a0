import { basename, dirname, isAbsolute, join, relative } from "pathe";
import { InputError } from "../../errors/input-error.ts";
import type { Material, Texture } from "../../kit/mesh.ts";
import type { FileSource } from "../files/file-source.ts";
import { endingOf, findPath, isRemote, withoutEnding } from "../files/paths.ts";
import { zipAround } from "../files/with-zips.ts";
import { checkImage } from "../images/decode-image.ts";
import { loadWebpDecoder } from "../images/decode-webp.ts";
import type { MaterialLibrary } from "./material-library.ts";

const PICTURE_ENDINGS = [".png", ".jpg", ".jpeg", ".webp"];
/** Packs often keep their pictures in a folder next to the meshes' folder: `../Textures/wood.png`. */
const NEIGHBOURING_PICTURES = /^(\.\.\/){1,2}(textures?|tex|materials?|maps)\/(?!\.)/i;

/** What the files of one kit have in common while they are read. */
export interface KitReadState {
  readonly files: FileSource;
  readonly materials: MaterialLibrary;
  readonly pictures: Map<string, Promise<Texture>>;
  /** Each warning, with the files that it applies to, or with "" if it names its file itself. */
  readonly warnings: Map<string, Set<string>>;
}

export function warn({ warnings }: KitReadState, file: string, reason: string): void {
  warnings.set(reason, (warnings.get(reason) ?? new Set<string>()).add(file));
}

/**
 * What the reader of one mesh file uses to warn, to share materials, and to read the buffers, material files and
 * pictures that the file names. A kit may be untrusted, so nothing is fetched, and nothing is read that is of the
 * wrong kind or outside the kit.
 */
export class MeshFileContext {
  readonly file: string;
  readonly #root: string;
  readonly #state: KitReadState;

  constructor(file: string, root: string, state: KitReadState) {
    this.file = file;
    this.#root = isWithin(root, file) ? root : dirname(file);
    this.#state = state;
  }

  warn(reason: string): void {
    warn(this.#state, this.file, reason);
  }

  /** The kit's shared copy of `material`. */
  material(material: Material): Material {
    return this.#state.materials.share(material);
  }

  /** Reads the file that `reference` names, which must have one of `endings`. */
  async read(
    kind: string,
    reference: string,
    endings: readonly string[],
  ): Promise<{ path: string; bytes: Uint8Array }> {
    const path = await this.#find(kind, reference, endings, this.file);
    return { path, bytes: await this.#state.files.read(path) };
  }

  /**
   * The picture that `reference` names in `from`. If that is missing or unreadable, a picture of the same name stands
   * in for it, such as "wood.png" for "wood.psd". If there is none, a warning and undefined.
   */
  texture(reference: string, from = this.file): Promise<Texture | undefined> {
    return this.orWarn(async () => {
      if (reference.startsWith("data:")) return this.embeddedTexture("texture", decodeDataUri(reference));
      try {
        return await this.#picture(await this.#find("texture", reference, PICTURE_ENDINGS, from));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const standIn = await this.#pictureOfSameName(reference, from);
        if (!standIn) throw error;
        this.warn(`${error.message} ${JSON.stringify(standIn.name)} is used in its place.`);
        return standIn;
      }
    });
  }

  embeddedTexture(name: string, bytes: Uint8Array): Promise<Texture | undefined> {
    return this.orWarn(() => toTexture(name, bytes));
  }

  /** Turns an `InputError` into a warning and undefined. For files that a mesh can do without. */
  async orWarn<Result>(attempt: () => Promise<Result>): Promise<Result | undefined> {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.warn(`${error.message} Plain colours are used.`);
      return undefined;
    }
  }

  #picture(path: string): Promise<Texture> {
    const { files, pictures } = this.#state;
    const picture = pictures.get(path) ?? files.read(path).then((bytes) => toTexture(basename(path), bytes));
    pictures.set(path, picture);
    return picture;
  }

  async #pictureOfSameName(reference: string, from: string): Promise<Texture | undefined> {
    const candidates = placesOf(reference, from).flatMap((place) =>
      PICTURE_ENDINGS.map((ending) => withoutEnding(place) + ending),
    );
    for (const candidate of candidates.filter((path) => this.#mayReach(path, true))) {
      try {
        const found = await findPath(this.#state.files, candidate);
        if (found !== undefined) return await this.#picture(found);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }
    return undefined;
  }

  #mayReach(path: string, isPicture: boolean): boolean {
    const zip = zipAround(this.file);
    if (zip !== undefined && zipAround(path) !== zip) return false;
    return (
      isWithin(this.#root, path) || (isPicture && NEIGHBOURING_PICTURES.test(relative(this.#root, path)))
    );
  }

  async #find(kind: string, reference: string, endings: readonly string[], from: string): Promise<string> {
    const subject = `The ${kind} ${JSON.stringify(reference)}`;
    if (!endings.includes(endingOf(reference)))
      throw new InputError(`${subject} is not read: it must end in ${endings.join(" or ")}.`);
    const isAllowed = (path: string): boolean => this.#mayReach(path, endings === PICTURE_ENDINGS);
    for (const candidate of placesOf(reference, from).filter(isAllowed)) {
      const found = await findPath(this.#state.files, candidate);
      if (found !== undefined) return found;
    }
    const written = writtenPath(reference, from);
    if (/^(?!file:)[a-z]{2,}:\//i.test(reference))
      throw new InputError(`${subject} is a URL, and Levelwave fetches nothing.`);
    if (written !== undefined && !isAllowed(written))
      throw new InputError(`${subject} is not read: it lies outside the kit's folder.`);
    throw new InputError(`${subject} is missing.`);
  }
}

/** Where a file that `from` names may be. Exporters write the paths of the author's machine, so more are tried. */
function placesOf(reference: string, from: string): string[] {
  const folders = [".", "textures", "../textures"];
  // FBX exporters copy a file's pictures to a folder that is named after it.
  if (endingOf(from) === ".fbx") folders.push(`${withoutEnding(basename(from))}.fbm`);
  const nearby = folders.map((folder) => join(dirname(from), folder, basename(reference)));
  return [writtenPath(reference, from) ?? [], nearby].flat();
}

function writtenPath(reference: string, from: string): string | undefined {
  return isRemote(reference) || isAbsolute(reference) ? undefined : join(dirname(from), reference);
}

export function decodeDataUri(uri: string): Uint8Array {
  try {
    const text = atob(uri.slice(uri.indexOf(",") + 1));
    return new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
  } catch {
    throw new InputError("Embedded data is damaged: it is not base64.");
  }
}

async function toTexture(name: string, bytes: Uint8Array): Promise<Texture> {
  const mimeType = checkImage(bytes, name);
  if (mimeType === "image/webp") await loadWebpDecoder();
  return { name, mimeType, bytes };
}

function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return !isAbsolute(way) && way.split("/")[0] !== "..";
}
