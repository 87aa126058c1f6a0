/** Bytes for one call of `String.fromCharCode`, which takes only so many arguments. */
const BYTES_PER_CALL = 8192;

/** Whether the bytes at `offset` spell `signature`, one byte for each character. */
export function hasSignature(bytes: Uint8Array, signature: string, offset = 0): boolean {
  return [...signature].every((character, at) => bytes[offset + at] === character.charCodeAt(0));
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/**
 * The ASCII characters among the first `length` bytes, for telling formats apart by their keywords. Dropping all
 * other bytes gives the same text in UTF-8, UTF-16 and legacy code pages.
 */
export function readAsciiHead(bytes: Uint8Array, length: number): string {
  return new TextDecoder().decode(bytes.subarray(0, length).filter((byte) => byte > 0 && byte < 128));
}

export function toDataUrl(bytes: Uint8Array, mimeType: string | undefined): string {
  let binary = "";
  for (let at = 0; at < bytes.length; at += BYTES_PER_CALL)
    binary += String.fromCharCode(...bytes.subarray(at, at + BYTES_PER_CALL));
  return `data:${mimeType};base64,${btoa(binary)}`;
}
