const HEAD_BYTES = 2048;

/** Whether a file's header has Blender's `signature`. Blender writes linear colours, where other tools write sRGB. */
export function isFromBlender(bytes: Uint8Array, signature: string): boolean {
  // Without its zero bytes, the header reads the same in UTF-16.
  return String.fromCharCode(...bytes.subarray(0, HEAD_BYTES).filter((byte) => byte > 0)).includes(signature);
}
