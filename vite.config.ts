import { fileURLToPath } from "node:url";
import react from "@vitejs/plugin-react";
import { defineConfig, type Rolldown } from "vite";

import { buildId } from "./scripts/build/build-id.ts";
import { workerAsChunk } from "./scripts/build/editor-worker.ts";
import { gzipScripts } from "./scripts/build/gzip-scripts.ts";
import { withoutNode } from "./scripts/build/portable.ts";

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** The bundled scenes and kits keep their paths under examples/, which the package leaves out since it has them already. */
function assetFileNames({ originalFileNames: [source = ""] }: Rolldown.PreRenderedAsset): string {
  const example = /^\.\.\/\.\.\/((?:scenes|assets)\/.*)/.exec(source);
  return example ? `examples/${example[1]}` : "assets/[name]-[hash][extname]";
}

export default defineConfig({
  root: here("src/editor"),
  cacheDir: here("node_modules/.vite"),
  // Relative, so that the static site works in any folder.
  base: "./",
  plugins: [react(), buildId, withoutNode, workerAsChunk, gzipScripts],
  // Packages that only the worker imports would otherwise be found late, and reload the page.
  optimizeDeps: { entries: ["index.html", "worker/worker.ts"] },
  server: { host: "127.0.0.1", fs: { allow: [here(".")] } },
  build: {
    outDir: here("dist/editor"),
    emptyOutDir: true,
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 3000,
    license: { fileName: "LICENSES.md" },
    rolldownOptions: { output: { assetFileNames } },
  },
});
