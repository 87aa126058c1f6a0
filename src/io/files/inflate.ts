import { Inflate, Unzlib } from "fflate";

/** Deflate cannot unpack to more than this many times its packed size. */
const MAX_EXPANSION = 1032;
/** Input is unpacked in slices, so that at most 17 MB are made before the size is checked again. */
const SLICE_BYTES = 16_384;

/**
 * Unpacks data that claims to hold `size` bytes. Throws as soon as that proves false, where fflate's one-call
 * functions would go on working through a decompression bomb or pad a short result with zeros.
 */
export function inflateExactly(packed: Uint8Array, size: number, wrapping: "raw" | "zlib"): Uint8Array {
  if (size > packed.length * MAX_EXPANSION) throw new Error("the data is shorter than it claims");
  const bytes = new Uint8Array(size);
  let filled = 0;
  const stream = new (wrapping === "raw" ? Inflate : Unzlib)((chunk: Uint8Array) => {
    if (filled + chunk.length > size) throw new Error("the data unpacks to more than it claims");
    bytes.set(chunk, filled);
    filled += chunk.length;
  });
  for (let at = 0; at < packed.length; at += SLICE_BYTES)
    stream.push(packed.subarray(at, at + SLICE_BYTES), at + SLICE_BYTES >= packed.length);
  if (filled < size) throw new Error("the data is shorter than it claims");
  return bytes;
}
