import { dirname, join } from "node:path";
import type { Plugin } from "vite";

/**
 * Builds the editor's worker together with its page, so that they share one copy of three, Levelwave and Recast.
 * Vite by itself makes a second build for a worker.
 */
export const workerAsChunk: Plugin = {
  name: "worker-as-chunk",
  apply: "build",
  enforce: "pre",
  // The code that preloads chunks needs a document, which a worker lacks.
  config: () => ({ build: { modulePreload: false } }),
  transform: {
    filter: { id: /editor\/worker\/clients\.ts$/ },
    handler(code, id) {
      const chunk = this.emitFile({ type: "chunk", id: join(dirname(id), "worker.ts") });
      return code.replace('new URL("./worker.ts", import.meta.url)', `import.meta.ROLLUP_FILE_URL_${chunk}`);
    },
  },
};
