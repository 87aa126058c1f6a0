import { defineConfig } from "tsdown";

export default defineConfig({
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
});
