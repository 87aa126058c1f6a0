import type { Texture } from "../../../kit/mesh.ts";
import { groupBy } from "../../../util/grouping.ts";
import { decodeDataUri, type MeshFileContext } from "../mesh-file-context.ts";
import { WRAPS } from "../samplers.ts";
import { type FbxObject, inputsOf } from "./objects.ts";
import { childNamed, type FbxValue, textOf } from "./records.ts";

const CLAMP = 1;
/** How far to look through layers and other wrappers for a picture. Connections can form a loop. */
const MAX_WRAPPERS = 4;

/** Reads the pictures of a file's textures, from within the file or beside it. */
export class FbxTextures {
  readonly #context: MeshFileContext;
  /** By path. Of several videos that show one picture, only one holds it. */
  readonly #embedded: Map<string, FbxObject[]>;
  readonly #pictures = new Map<string, Promise<Texture | undefined>>();

  constructor(objects: readonly FbxObject[], context: MeshFileContext) {
    this.#context = context;
    this.#embedded = groupBy(
      objects.filter((object) => object.kind === "Video" && contentOf(object).length > 0),
      (video) => ownPath(video) || video.id,
    );
  }

  async read(texture: FbxObject): Promise<Texture | undefined> {
    const key = pathOf(texture) || (inputsOf(texture, "Video").at(0)?.id ?? "");
    const reading = this.#pictures.get(key) ?? this.#readPicture(texture, key);
    this.#pictures.set(key, reading);
    const picture = await reading;
    const [clampsU, clampsV] = ["WrapModeU", "WrapModeV"].map(
      (name) => texture.properties.number(name) === CLAMP,
    );
    if (!picture || clampsU === clampsV) return picture && { ...picture, clamped: clampsU };
    return { ...picture, sampler: clampsU ? { wrapS: WRAPS.clamp } : { wrapT: WRAPS.clamp } };
  }

  async #readPicture(texture: FbxObject, key: string): Promise<Texture | undefined> {
    const video = this.#embedded.get(key)?.[0];
    if (!video) return this.#context.texture(key);
    const content = contentOf(video);
    const bytes = await this.#context.orWarn(async () =>
      content[0] instanceof Uint8Array ? content[0] : decodeDataUri(`,${content.join("")}`),
    );
    const picture = bytes && (await this.#context.embeddedTexture(texture.name || "texture", bytes));
    return picture ?? (pathOf(texture) ? this.#context.texture(key) : undefined);
  }
}

/** The texture with a picture that `input` is or wraps. Of a layered texture, that is the first layer. */
export function findFileTexture(input: FbxObject, wrappers = 0): FbxObject | undefined {
  if (
    input.kind === "Texture" &&
    (pathOf(input) || inputsOf(input, "Video").some((video) => contentOf(video).length > 0))
  )
    return input;
  const inner = input.inputs.find(({ object }) => object.kind.endsWith("Texture"));
  return inner && wrappers < MAX_WRAPPERS ? findFileTexture(inner.object, wrappers + 1) : undefined;
}

export function pathOf(texture: FbxObject): string {
  return [...inputsOf(texture, "Video"), texture].map(ownPath).find(Boolean) ?? "";
}

function ownPath({ record }: FbxObject): string {
  return textOf(record, "RelativeFilename") || textOf(record, "FileName") || textOf(record, "Filename");
}

/** The bytes of a binary file, or the pieces of base64 of a text file. */
function contentOf({ record }: FbxObject): FbxValue[] {
  const values = childNamed(record, "Content")?.values ?? [];
  return values.filter(
    (value) => (typeof value === "string" || value instanceof Uint8Array) && value.length > 0,
  );
}
