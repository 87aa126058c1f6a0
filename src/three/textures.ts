import type { Texture as ThreeTexture } from "three";
import type { Texture } from "../kit/mesh.ts";

/** The decoding of each texture source, which textures of one picture share. */
const decodings = new WeakMap<object, Promise<ImageBitmap | ImageData>>();

/** Gives a texture its picture, decoded off the main thread. Never rejects: a picture that fails shows white. */
export async function decodeInto(texture: ThreeTexture, picture: Texture): Promise<void> {
  // Node has no decoder, and draws nothing either.
  if (typeof createImageBitmap !== "function") return;
  const decoding = decodings.get(texture.source) ?? decode(picture);
  decodings.set(texture.source, decoding);
  texture.image = await decoding;
  texture.needsUpdate = true;
}

async function decode({ name, bytes, mimeType }: Texture): Promise<ImageBitmap | ImageData> {
  const blob = new Blob([bytes as Uint8Array<ArrayBuffer>], { type: mimeType });
  try {
    return await createImageBitmap(blob, { premultiplyAlpha: "none", colorSpaceConversion: "none" });
  } catch (error) {
    console.warn(`Levelwave: the texture ${JSON.stringify(name)} shows as white. ${error}`);
    return new ImageData(new Uint8ClampedArray(4).fill(255), 1);
  }
}
