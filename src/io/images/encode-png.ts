import { BufferUtils } from "@gltf-transform/core";
import { zlibSync } from "fflate";
import { viewOf } from "../files/bytes.ts";
import { crc32 } from "../files/checksum.ts";
import { PNG_SIGNATURE, type RgbaImage } from "./image.ts";

/** The rest of the header: 8 bits a channel, colour type RGBA, deflate, the standard filters, no interlacing. */
const RGBA_8_BIT = [8, 6, 0, 0, 0];
const COMPRESSION_LEVEL = 3;

/** An image as the bytes of a PNG file with 8-bit RGBA pixels. */
export function encodePng({ width, height, data }: RgbaImage): Uint8Array {
  for (const [name, length] of Object.entries({ width, height }))
    if (!Number.isInteger(length) || length < 1) throw new TypeError(`${name} must be a positive integer`);
  const rowBytes = 4 * width;
  if (data.length !== rowBytes * height)
    throw new RangeError(`wrong data size. Found ${data.length}, expected ${rowBytes * height}`);

  // Each row starts with the number of its filter, which is left at 0 for none.
  const rows = new Uint8Array(height * (1 + rowBytes));
  for (let y = 0; y < height; y++)
    rows.set(data.subarray(y * rowBytes, (y + 1) * rowBytes), y * (1 + rowBytes) + 1);
  return BufferUtils.concat([
    bytesOf(PNG_SIGNATURE),
    ...chunk("IHDR", Uint8Array.of(...uint32(width), ...uint32(height), ...RGBA_8_BIT)),
    ...chunk("IDAT", zlibSync(rows, { level: COMPRESSION_LEVEL })),
    ...chunk("IEND", new Uint8Array()),
  ]);
}

function chunk(type: string, content: Uint8Array): Uint8Array[] {
  const body = BufferUtils.concat([bytesOf(type), content]);
  return [uint32(content.length), body, uint32(crc32(body))];
}

/** Big-endian. */
function uint32(value: number): Uint8Array {
  const bytes = new Uint8Array(4);
  viewOf(bytes).setUint32(0, value);
  return bytes;
}

function bytesOf(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}
