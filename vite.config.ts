import { fileURLToPath } from "node:url";
import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  root: here("src/editor"),
  cacheDir: here("node_modules/.vite"),
  // Relative, so that the static site works in any folder.
  base: "./",
  plugins: [react()],
  worker: { format: "es" },
  // Packages that only the worker imports would otherwise be found late, and reload the page.
  optimizeDeps: { entries: ["index.html", "worker/worker.ts"] },
  server: { host: "127.0.0.1", fs: { allow: [here(".")] } },
  build: {
    outDir: here("dist/editor"),
    emptyOutDir: true,
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 3000,
  },
});
