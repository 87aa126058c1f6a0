import { InputError } from "../../errors/input-error.ts";
import type { Pixels } from "../../kit/geometry/surface-colour.ts";
import type { Texture } from "../../kit/mesh.ts";
import { decodeImage } from "./decode-image.ts";

const decoded = new WeakMap<Uint8Array, Pixels | string>();

/** A texture's pixels, or why it has none. Each is decoded once. */
export function decodeTexture({ bytes, name }: Texture): Pixels | string {
  let pixels = decoded.get(bytes);
  if (pixels !== undefined) return pixels;
  try {
    pixels = decodeImage(bytes, name);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    pixels = error.message;
  }
  decoded.set(bytes, pixels);
  return pixels;
}

export function pixelsOf(texture: Texture): Pixels | undefined {
  const pixels = decodeTexture(texture);
  return typeof pixels === "string" ? undefined : pixels;
}
