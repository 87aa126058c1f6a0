import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { Rolldown } from "tsdown";

const RECAST_WASM = "recast-navigation.wasm.wasm";
const RECAST_LOADER = "\0recast-from-file";

/** Has Node read the .js files of the output folder as CommonJS, which starts sooner. */
export const asCommonJs: Rolldown.Plugin = {
  name: "as-common-js",
  generateBundle() {
    this.emitFile({ type: "asset", fileName: "package.json", source: '{ "type": "commonjs" }\n' });
  },
};

/** commander loads much of Node for subcommands that are programs of their own, and Levelwave has none. */
export const withoutSubprograms: Rolldown.Plugin = {
  name: "without-subprograms",
  transform: {
    filter: { id: /commander[\\/]lib[\\/]command\.js$/ },
    handler: (code) => code.replace("require('node:child_process')", "undefined"),
  },
};

/** Compiles Recast from a file and in one step. Its usual build decodes it from base64, and waits for other threads. */
export const recastFromFile: Rolldown.Plugin = {
  name: "recast-from-file",
  resolveId: { order: "pre", filter: { id: /^@recast-navigation\/wasm$/ }, handler: () => RECAST_LOADER },
  load(id) {
    if (id !== RECAST_LOADER) return undefined;
    const glue = createRequire(import.meta.url).resolve("@recast-navigation/wasm/wasm");
    const source = readFileSync(join(dirname(glue), RECAST_WASM));
    this.emitFile({ type: "asset", fileName: RECAST_WASM, source });
    return `
      import { readFileSync } from "node:fs";
      import start from ${JSON.stringify(glue)};
      export default () => start({
        instantiateWasm(imports, onDone) {
          const compiled = new WebAssembly.Module(readFileSync(__dirname + "/${RECAST_WASM}"));
          onDone(new WebAssembly.Instance(compiled, imports), compiled);
        },
      });`;
  },
};
