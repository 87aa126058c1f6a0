import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";

const root = fileURLToPath(new URL("..", import.meta.url));

/** Serves the examples from a checkout: Levelwave from its source, and the bundled scenes where they lie. */
export default defineConfig({
  root,
  cacheDir: "node_modules/.vite-examples",
  resolve: { alias: [{ find: /^levelwave(\/\w+)?$/, replacement: `${root}src$1/index.ts` }] },
  optimizeDeps: { entries: ["examples/*/index.html"] },
});
