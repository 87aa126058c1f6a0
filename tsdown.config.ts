import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { defineConfig } from "tsdown";

/**
 * A bundler copies a file that any module names, even a module that it drops, and a dev server may not find it.
 * As a script that is imported on demand, the decoder reaches only the games that can use it.
 */
const inlineDraco = {
  name: "inline-draco",
  load(id: string): string | undefined {
    if (!id.endsWith("draco-address.ts")) return undefined;
    const wasm = readFileSync(createRequire(import.meta.url).resolve("draco3dgltf/draco_decoder_gltf.wasm"));
    return `export const DRACO_ADDRESS = "data:application/wasm;base64,${wasm.toString("base64")}";`;
  },
};

export default defineConfig([
  {
    entry: [
      "src/index.ts",
      "src/solver/index.ts",
      "src/tools/index.ts",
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
    report: false,
    plugins: [inlineDraco],
  },
  {
    // One file that imports nothing: bundlers and dev servers differ in what they let a worker import.
    entry: { "worker/worker": "src/worker/worker.ts" },
    platform: "browser",
    deps: { alwaysBundle: [/./], onlyBundle: false },
    outputOptions: { codeSplitting: false },
    minify: true,
    dts: false,
    report: false,
  },
]);
