import type { Texture as ThreeTexture } from "three";
import type { Texture } from "../kit/mesh.ts";

/** Gives a texture its picture, decoded off the main thread. Never rejects: a picture that fails shows white. */
export async function decodeInto(texture: ThreeTexture, { name, bytes, mimeType }: Texture): Promise<void> {
  // Node has no decoder, and draws nothing either.
  if (typeof createImageBitmap !== "function") return;
  const blob = new Blob([bytes as Uint8Array<ArrayBuffer>], { type: mimeType });
  try {
    texture.image = await createImageBitmap(blob, { premultiplyAlpha: "none", colorSpaceConversion: "none" });
  } catch (error) {
    console.warn(`Levelwave: the texture ${JSON.stringify(name)} shows as white. ${error}`);
    texture.image = new ImageData(new Uint8ClampedArray(4).fill(255), 1);
  }
  texture.needsUpdate = true;
}
