/** Where the Draco decoder's WebAssembly is. In the built package it is a data: URL; scripts/build/portable.ts says why. */
export const DRACO_ADDRESS: string = new URL("draco3dgltf/draco_decoder_gltf.wasm", import.meta.url).href;
