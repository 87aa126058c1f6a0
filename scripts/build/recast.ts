import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { Rolldown } from "tsdown";

// Recast's usual build decodes its WebAssembly from base 64, which is slow. These plugins use its other build.
const GLUE = createRequire(import.meta.url).resolve("@recast-navigation/wasm/wasm");
const BINARY = "recast-navigation.wasm.wasm";
const LOADER = "\0recast-loader";

export function readRecastBinary(): Uint8Array {
  return readFileSync(join(dirname(GLUE), BINARY));
}

/** `loader` is a module whose default export starts Recast, by calling `start` with Emscripten's options. */
function loadingRecastWith(loader: string): Omit<Rolldown.Plugin, "name"> {
  return {
    resolveId: { order: "pre", filter: { id: /^@recast-navigation\/wasm$/ }, handler: () => LOADER },
    load: (id) => (id === LOADER ? `import start from ${JSON.stringify(GLUE)}; ${loader}` : undefined),
  };
}

/** For the command line, which compiles it from a file and in one step, without waiting for other threads. */
export const recastFromFile: Rolldown.Plugin = {
  name: "recast-from-file",
  ...loadingRecastWith(`
    import { readFileSync } from "node:fs";
    export default () => start({
      instantiateWasm(imports, onDone) {
        const compiled = new WebAssembly.Module(readFileSync(__dirname + "/${BINARY}"));
        onDone(new WebAssembly.Instance(compiled, imports), compiled);
      },
    });`),
  buildStart() {
    this.emitFile({ type: "asset", fileName: BINARY, source: readRecastBinary() });
  },
};

/** For the generator's worker, which waits for the `recastBinary` of recast-binary.ts. */
export const recastFromPage: Rolldown.Plugin = {
  name: "recast-from-page",
  ...loadingRecastWith(`
    export default async () => {
      const wasmBinary = await recastBinary;
      if (wasmBinary instanceof Error) throw wasmBinary;
      return start({ wasmBinary });
    };`),
  transform: {
    filter: { id: /recast-navigation\.wasm\.js$/ },
    // A game's bundler would look for the file.
    handler: (code) =>
      code.replace(`new URL("${BINARY}",import.meta.url).href`, '""').replace("import.meta.url", '""'),
  },
};
