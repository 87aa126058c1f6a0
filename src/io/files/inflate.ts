import { Inflate, Unzlib } from "fflate";

/** Deflate expands by about a thousand at most, so one slice cannot take much memory. */
const SLICE_BYTES = 16_384;
const GREATEST_EXPANSION = 1032;

/**
 * Unpacks data that claims to hold `size` bytes. Throws as soon as that proves false, where fflate's one-call
 * functions would go on working through a bomb or pad a short result with zeros.
 */
export function inflateExactly(packed: Uint8Array, size: number, wrapping: "raw" | "zlib"): Uint8Array {
  if (size > packed.length * GREATEST_EXPANSION) throw new Error("the data is shorter than it claims");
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
