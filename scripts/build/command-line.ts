import type { Rolldown } from "tsdown";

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
