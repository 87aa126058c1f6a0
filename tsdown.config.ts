import { resolve } from "node:path";
import { defineConfig, type UserConfig } from "tsdown";
import { buildId } from "./scripts/build/build-id.ts";
import { asCommonJs, withoutSubprograms } from "./scripts/build/command-line.ts";
import { onlyGzipped } from "./scripts/build/gzip-scripts.ts";
import { inOneFile } from "./scripts/build/in-one-file.ts";
import { licences } from "./scripts/build/licences.ts";
import { inlineDraco, withoutNode } from "./scripts/build/portable.ts";
import { recastFromFile } from "./scripts/build/recast.ts";
import { packedScripts, startWorkerFrom, workerFiles } from "./scripts/build/worker.ts";

/** Packages that are not `dependencies` are built in. Tools give a folder called node_modules special treatment. */
const inVendorFolder = ({ name }: { name: string }): string =>
  `${name.replace(/^.*node_modules\//, "vendor/")}.js`;

const FOR_COMMAND_LINE: UserConfig = {
  name: "cli",
  outDir: "dist/cli",
  format: "cjs",
  platform: "node",
  fixedExtension: false,
  inputOptions: { resolve: { mainFields: ["module", "main"] } },
  outputOptions: { entryFileNames: "[name].js", chunkFileNames: "[name].js", dynamicImportInCjs: false },
  dts: false,
  report: false,
  // Only a run from source reads more of `import.meta` than its URL.
  checks: { pluginTimings: false, legacyCjs: false, emptyImportMeta: false },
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
      "src/node/tile-worker.ts",
      "src/worker/start-worker.ts",
      "src/worker/start-inline-worker.ts",
    ],
    // One file for each source file, so that a game's bundler takes only what the game imports.
    unbundle: true,
    root: "src",
    platform: "neutral",
    inputOptions: { resolve: { mainFields: ["module", "main"] }, experimental: { attachDebugInfo: "none" } },
    // The declarations have the documentation.
    outputOptions: {
      entryFileNames: inVendorFolder,
      chunkFileNames: inVendorFolder,
      comments: { jsdoc: false },
    },
    deps: { neverBundle: [/^node:/], onlyBundle: false },
    dts: true,
    report: false,
    checks: { pluginTimings: false },
    // The "imports" of package.json choose between the two ways to start the worker.
    plugins: [
      buildId,
      withoutNode,
      inOneFile,
      inlineDraco,
      workerFiles,
      packedScripts,
      startWorkerFrom({ id: "#start-worker", external: true }),
    ],
  },
  {
    // The command line is a few chunks, since Node takes longer to load the library's thousand modules than most
    // commands take to run. Only tinypool, which starts threads from its own files, is left out.
    ...FOR_COMMAND_LINE,
    entry: { program: "src/cli/main.ts" },
    deps: { alwaysBundle: (id) => id !== "tinypool", onlyBundle: false },
    // Names are kept for stack traces.
    minify: { compress: true, mangle: { keepNames: true }, codegen: { removeWhitespace: true } },
    plugins: [
      buildId,
      withoutNode,
      withoutSubprograms,
      inlineDraco,
      recastFromFile,
      licences("LICENSES.md"),
      onlyGzipped,
    ],
  },
  { ...FOR_COMMAND_LINE, entry: { main: "src/node/launch.ts" }, plugins: [buildId, asCommonJs] },
  {
    // For a page without a bundler. It imports only three, which the page must share with it.
    entry: { "levelwave.min": "scripts/build/single-file.js" },
    platform: "browser",
    deps: { alwaysBundle: (id) => id !== "three", onlyBundle: false },
    outputOptions: { codeSplitting: false },
    minify: true,
    dts: false,
    report: false,
    checks: { pluginTimings: false },
    plugins: [
      buildId,
      withoutNode,
      inlineDraco,
      packedScripts,
      startWorkerFrom({ id: resolve("src/worker/start-inline-worker.ts") }),
      licences("LICENSES.md"),
    ],
  },
]);
