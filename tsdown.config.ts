import { resolve } from "node:path";
import { defineConfig } from "tsdown";
import { buildId } from "./scripts/build/build-id.ts";
import { licences } from "./scripts/build/licences.ts";
import { asCommonJs, asciiPatterns, inlineDraco, withoutNode } from "./scripts/build/portable.ts";
import { packedScripts, startWorkerFrom, workerFiles } from "./scripts/build/worker.ts";

/** Packages that are not `dependencies` are built in. Tools give a folder called node_modules special treatment. */
const inVendorFolder = ({ name }: { name: string }): string =>
  `${name.replace(/^.*node_modules\//, "vendor/")}.js`;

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
    inputOptions: { resolve: { mainFields: ["module", "main"] } },
    outputOptions: { entryFileNames: inVendorFolder, chunkFileNames: inVendorFolder },
    deps: { neverBundle: [/^node:/], onlyBundle: false },
    dts: true,
    report: false,
    checks: { pluginTimings: false },
    // The "imports" of package.json choose between the two ways to start the worker.
    plugins: [
      buildId,
      withoutNode,
      asciiPatterns,
      inlineDraco,
      workerFiles,
      packedScripts,
      startWorkerFrom({ id: "#start-worker", external: true }),
    ],
  },
  {
    // The command line is a few CommonJS files, since Node takes longer to load the library's thousand modules than
    // most commands take to run. Only tinypool, which starts threads from its own files, is left out.
    name: "cli",
    entry: { program: "src/cli/main.ts", main: "src/node/launch.ts" },
    outDir: "dist/cli",
    format: "cjs",
    platform: "node",
    fixedExtension: false,
    deps: { alwaysBundle: (id) => id !== "tinypool", onlyBundle: false },
    inputOptions: { resolve: { mainFields: ["module", "main"] } },
    outputOptions: { entryFileNames: "[name].js", chunkFileNames: "[name].js", dynamicImportInCjs: false },
    // Names are kept for stack traces.
    minify: { compress: true, mangle: false, codegen: { removeWhitespace: true } },
    dts: false,
    report: false,
    // Only a run from source reads more of `import.meta` than its URL.
    checks: { pluginTimings: false, legacyCjs: false, emptyImportMeta: false },
    plugins: [buildId, withoutNode, inlineDraco, asCommonJs, licences("LICENSES.md")],
  },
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
