import { ImageUtils } from "@gltf-transform/core";
import jpeg from "jpeg-js";
import { InputError } from "../../errors/input-error.ts";
import { checkLimit, LIMITS } from "../../errors/limits.ts";
import { checkHasContent, damagedFile } from "../files/damage.ts";
import { decodePng, readPngChunks } from "./decode-png.ts";
import { checkWebpChunks, decodeWebp } from "./decode-webp.ts";
import { imageTypeOf, type RgbaImage } from "./image.ts";

/** The bytes that follow 0xff in these JPEG markers. */
const START_OF_SCAN = 0xda;
const END_OF_IMAGE = 0xd9;

/** Decodes any PNG, a JPEG, or after `loadWebpDecoder` a WebP. Throws an `InputError` for anything else. */
export function decodeImage(bytes: Uint8Array, file: string): RgbaImage {
  const type = checkImage(bytes, file);
  try {
    if (type === "image/png") return decodePng(bytes);
    if (type === "image/webp") return decodeWebp(bytes);
    // jpeg-js, because image-in-browser's JPEG decoder takes twice as long, is 235 kB minified against 21 kB, and
    // accepts a picture whose data stops early.
    const { width, height, data } = jpeg.decode(bytes, {
      useTArray: true,
      maxResolutionInMP: LIMITS.pixels / 1e6,
      maxMemoryUsageInMB: LIMITS.unpackedBytes / 2 ** 20,
    });
    return { width, height, data };
  } catch (error) {
    throw damagedFile(error, file, "picture");
  }
}

/** The media type of a picture that looks whole and is within the limits, without decoding it. */
export function checkImage(bytes: Uint8Array, file: string): string {
  checkHasContent(bytes, file);
  const type = imageTypeOf(bytes);
  if (type === undefined) throw new InputError("This is not a PNG, JPEG or WebP picture.", { file });
  try {
    if (type !== "image/webp") {
      const [width, height] = ImageUtils.getSize(bytes, type) ?? [0, 0];
      if (width * height === 0) throw new Error("it has no pixels");
      checkLimit("pixels", width * height);
    }
    if (type === "image/png") readPngChunks(bytes);
    if (type === "image/webp") checkWebpChunks(bytes);
    if (type === "image/jpeg" && !hasJpegEnd(bytes)) throw new Error("its end is missing");
    return type;
  } catch (error) {
    throw damagedFile(error, file, "picture");
  }
}

/** Cameras append data of their own, so the end marker need only come after the last scan's start. */
function hasJpegEnd(bytes: Uint8Array): boolean {
  const lastMarker = (code: number): number =>
    bytes.findLastIndex((byte, at) => byte === code && bytes[at - 1] === 0xff);
  return lastMarker(END_OF_IMAGE) > lastMarker(START_OF_SCAN);
}
