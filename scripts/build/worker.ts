import { gzipSync } from "node:zlib";
import { Rolldown } from "tsdown";

let built: Promise<string> | undefined;

/** One script that imports nothing: bundlers and dev servers differ in what they let a worker import. */
function workerScript(): Promise<string> {
  built ??= Rolldown.build({
    input: "src/worker/worker.ts",
    platform: "browser",
    output: { codeSplitting: false, minify: true },
    write: false,
  }).then(({ output }) => output[0].code);
  return built;
}

/** Writes the script that start-worker.ts names. */
export const workerFile: Rolldown.Plugin = {
  name: "worker-file",
  async generateBundle() {
    this.emitFile({ type: "asset", fileName: "worker/worker.js", source: await workerScript() });
  },
};

/** Puts the script into start-inline-worker.ts. */
export const inlineWorker: Rolldown.Plugin = {
  name: "inline-worker",
  transform: {
    filter: { id: /start-inline-worker\.ts$/ },
    async handler(code) {
      const script = gzipSync(await workerScript(), { level: 9 }).toString("base64");
      return code.replace("atob(WORKER_SCRIPT)", `atob("${script}")`);
    },
  },
};

/** Replaces the import of start-worker.ts. */
export function startWorkerFrom(replacement: Rolldown.PartialResolvedId): Rolldown.Plugin {
  return {
    name: "start-worker-from",
    resolveId: { order: "pre", filter: { id: /^\.\/start-worker\.ts$/ }, handler: () => replacement },
  };
}
