/** Blender writes linear colours, where other tools write what their colour picker shows. It signs a file's header. */
export function isFromBlender(bytes: Uint8Array, signature: string): boolean {
  // Without its zero bytes, the header reads the same in UTF-16.
  return String.fromCharCode(...bytes.subarray(0, 2048).filter((byte) => byte > 0)).includes(signature);
}
