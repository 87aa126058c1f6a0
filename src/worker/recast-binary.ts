import { type PackedFile, unpack } from "./packed-scripts.ts";

/** The build puts it in. Run from source, the generator loads Recast's usual build, which holds its WebAssembly. */
declare const PACKED_RECAST: PackedFile | undefined;

/** comlink ignores it, since it has no id. */
interface BinaryMessage {
  /** Or why it did not load. */
  readonly recastBinary: ArrayBuffer | Error;
}

/** Recast's WebAssembly is not in the generator's script, so that it is fetched and decoded while that script starts. */
export function withRecastBinary(generator: Worker): Worker {
  if (typeof PACKED_RECAST === "undefined") return generator;
  void unpack(PACKED_RECAST, "application/wasm")
    .then((blob) => blob.arrayBuffer())
    .catch((error) => new Error(`Recast's WebAssembly did not load. ${error}`))
    .then((recastBinary) => generator.postMessage({ recastBinary } satisfies BinaryMessage));
  return generator;
}

/** Call it as the generator starts. Its built script waits for `recastBinary`: see scripts/build/worker.ts. */
export function receiveRecastBinary(): void {
  const recastBinary = new Promise((resolve) => {
    addEventListener("message", ({ data }: MessageEvent<Partial<BinaryMessage>>) => {
      if (data.recastBinary) resolve(data.recastBinary);
    });
  });
  Object.assign(globalThis, { recastBinary });
}
