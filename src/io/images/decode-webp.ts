import type { WebPDecoder } from "image-in-browser";
import { InputError } from "../../errors/input-error.ts";
import { checkLimit } from "../../errors/limits.ts";
import { viewOf } from "../files/bytes.ts";
import type { RgbaImage } from "./image.ts";

const FILE_HEADER_BYTES = 12;
/** A chunk's type, then its length. */
const CHUNK_HEADER_BYTES = 8;

let Decoder: typeof WebPDecoder | undefined;

/** Call before `decodeWebp`. The decoder is 310 kB minified and few kits need it, so it is loaded on demand. */
export async function loadWebpDecoder(): Promise<void> {
  Decoder ??= (await import("image-in-browser/lib/src/formats/webp-decoder.js")).WebPDecoder;
}

export function isWebpDecoderLoaded(): boolean {
  return Decoder !== undefined;
}

export function decodeWebp(bytes: Uint8Array): RgbaImage {
  if (!Decoder) throw new InputError("WebP is read only as a mesh's texture. Save it as PNG or JPEG.");
  const decoder = new Decoder();
  const info = decoder.startDecode(bytes);
  if (!info) throw new Error("its header cannot be read");
  if (info.hasAnimation) throw new InputError("The pixels of an animated WebP picture are not read.");
  checkLimit("pixels", info.width * info.height);
  const image = decoder.decodeFrame(0)?.convert({ numChannels: 4 });
  if (!image) throw new Error("its pixels cannot be read");
  return { width: image.width, height: image.height, data: image.getBytes() };
}

/** Throws if a chunk runs past the end of the file, which the decoder itself does not check. */
export function checkWebpChunks(bytes: Uint8Array): void {
  const view = viewOf(bytes);
  for (let at = FILE_HEADER_BYTES; at + CHUNK_HEADER_BYTES <= bytes.length; ) {
    const length = view.getUint32(at + 4, true);
    if (at + CHUNK_HEADER_BYTES + length > bytes.length) throw new Error("its end is missing");
    at += CHUNK_HEADER_BYTES + length + (length & 1);
  }
}
