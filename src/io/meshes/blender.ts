import { readAsciiHead } from "../files/bytes.ts";

const HEAD_BYTES = 2048;

/** Whether a file's header has Blender's `signature`. Blender writes linear colours, where other tools write sRGB. */
export function isFromBlender(bytes: Uint8Array, signature: string): boolean {
  return readAsciiHead(bytes, HEAD_BYTES).includes(signature);
}
