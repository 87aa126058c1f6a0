import type { Document, GLTF } from "@gltf-transform/core";
import type { Texture, TextureSampler, TextureTransform } from "../../../kit/mesh.ts";
import { isRecord } from "../../../util/objects.ts";
import { decodeUriPath } from "../../files/paths.ts";
import type { MeshFileContext } from "../mesh-file-context.ts";
import { FILTERS, WRAPS } from "../samplers.ts";
import { readNumber, readNumbers } from "./json-values.ts";

/** Reads the texture that a glTF `textureInfo` refers to. If it cannot be had, a warning and undefined. */
export type TextureInfoReader = (info: unknown) => Promise<Texture | undefined>;

/** Blender's limit. A larger number would make an export invent that many sets. */
const UV_SETS = 8;

export function createTextureReader(
  document: Document,
  json: GLTF.IGLTF,
  context: MeshFileContext,
): TextureInfoReader {
  const embedded = document.getRoot().listTextures();
  const pictures = new Map<number, Promise<Texture | undefined>>();
  const readPicture = async ({ uri, name }: GLTF.IImage, index: number): Promise<Texture | undefined> => {
    if (uri === undefined)
      return context.embeddedTexture(
        String(name || "texture"),
        embedded[index].getImage() ?? new Uint8Array(),
      );
    if (!uri.startsWith("data:")) return context.texture(decodeUriPath(uri));
    const picture = await context.texture(uri);
    return picture && { ...picture, name: String(name || picture.name) };
  };

  return async (info) => {
    if (!isRecord(info)) return undefined;
    const texture = json.textures?.[readNumber(info.index, -1)];
    const source = texture ? sourceOf(texture) : -1;
    const image = json.images?.[source];
    if (!texture || !image) {
      context.warn("A material names a texture that the file does not have. Plain colours are used.");
      return undefined;
    }
    if (!pictures.has(source)) pictures.set(source, readPicture(image, source));
    const picture = await pictures.get(source);
    return (
      picture && { ...picture, ...readSampler(json.samplers?.[texture.sampler ?? -1]), ...readUse(info) }
    );
  };
}

/** A texture may have its picture in several formats. The core one is PNG or JPEG, which every program shows. */
function sourceOf({ source, extensions = {} }: GLTF.ITexture): number {
  const other = extensions.EXT_texture_webp ?? Object.values(extensions)[0];
  return readNumber(source ?? (isRecord(other) ? other.source : undefined), -1);
}

function readSampler(given: GLTF.ISampler = {}): Pick<Texture, "sampler" | "pixelated" | "clamped"> {
  const allowed = {
    magFilter: [FILTERS.nearest, FILTERS.linear],
    minFilter: Object.values(FILTERS),
    wrapS: Object.values(WRAPS),
    wrapT: Object.values(WRAPS),
  };
  const sampler: TextureSampler = Object.fromEntries(
    Object.entries(allowed).flatMap(([key, values]) =>
      values.filter((value) => value === given[key as keyof typeof allowed]).map((value) => [key, value]),
    ),
  );
  return {
    sampler,
    pixelated: sampler.magFilter === FILTERS.nearest,
    clamped: sampler.wrapS === WRAPS.clamp && sampler.wrapT === WRAPS.clamp,
  };
}

function readUse(info: Readonly<Record<string, unknown>>): Partial<Texture> {
  const extension = isRecord(info.extensions) ? info.extensions.KHR_texture_transform : undefined;
  const stated = isRecord(extension) ? extension : {};
  const uvSet = readNumber(stated.texCoord ?? info.texCoord, 0);
  if (!Number.isInteger(uvSet) || uvSet < 0 || uvSet >= UV_SETS)
    throw new Error(`a texture uses TEXCOORD_${uvSet}, and only 0 to ${UV_SETS - 1} can be used`);
  const transform: TextureTransform = {
    offset: readNumbers(stated.offset, 0, 0),
    rotation: readNumber(stated.rotation, 0),
    scale: readNumbers(stated.scale, 1, 1),
  };
  const isIdentity = [...transform.offset, transform.rotation, ...transform.scale].join() === "0,0,0,1,1";
  return {
    ...(uvSet > 0 && { uvSet }),
    ...(!isIdentity && { transform }),
    ...(info.scale !== undefined && { scale: readNumber(info.scale, 1) }),
    ...(info.strength !== undefined && { strength: Math.min(1, Math.max(0, readNumber(info.strength, 1))) }),
  };
}
