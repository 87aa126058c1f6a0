import { createRequire } from "node:module";
import { defineConfig } from "tsdown";

export default defineConfig([
  {
    entry: [
      "src/index.ts",
      "src/three/index.ts",
      "src/react/index.ts",
      "src/node/index.ts",
      "src/node/batch-worker.ts",
      "src/cli/main.ts",
    ],
    // One file for each source file, so that a game's bundler takes only what the game imports.
    unbundle: true,
    platform: "neutral",
    deps: { neverBundle: [/^node:/] },
    dts: true,
    // Where src/formats/meshes/gltf/decoders.ts looks for it.
    copy: {
      from: createRequire(import.meta.url).resolve("draco3dgltf/draco_decoder_gltf.wasm"),
      to: "dist/formats/meshes/gltf/draco3dgltf",
    },
  },
  {
    // One file that imports nothing: bundlers and dev servers differ in what they let a worker import.
    entry: { "worker/worker": "src/worker/worker.ts" },
    platform: "browser",
    deps: { alwaysBundle: [/./], onlyBundle: false },
    outputOptions: { codeSplitting: false },
    minify: true,
    dts: false,
  },
]);
