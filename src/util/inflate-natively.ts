/**
 * Unpacks zlib data that claims to hold `size` bytes, and rejects as soon as that proves false. For megabytes, the
 * host's own decoder is several times as fast as one in JavaScript that has not been compiled yet.
 */
export async function inflateNatively(packed: Uint8Array, size: number): Promise<Uint8Array> {
  const source = new ReadableStream({
    start(stream) {
      stream.enqueue(packed);
      stream.close();
    },
  });
  const reader = source.pipeThrough(new DecompressionStream("deflate")).getReader();
  const bytes = new Uint8Array(size);
  let filled = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    // This throws a RangeError if there is more than was claimed.
    bytes.set(chunk.value, filled);
    filled += chunk.value.length;
  }
  if (filled < size) throw new Error("the data is shorter than it claims");
  return bytes;
}
