import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Rolldown } from "tsdown";

/** Takes the branches for Node out of the two packages that have them. Levelwave reads every file itself. */
export const withoutNode = {
  name: "without-node",
  transform: {
    filter: { id: /draco3dgltf[\\/]draco_|@gltf-transform[\\/]core[\\/]dist[\\/]index\.js/ },
    handler(code: string, id: string): string {
      if (id.includes("draco_encoder")) return "module.exports = undefined;";
      return code.replaceAll(/globalThis\.process|\b(?:require|import)\("node:\w+"\)/g, "undefined");
    },
  },
};

/**
 * A page that names no charset reads a classic script as Windows-1252, and xml-naming's ranges of characters then throw
 * as it loads. With their backslashes doubled, the escapes stay ASCII until `RegExp` reads them.
 */
export const asciiPatterns: Rolldown.Plugin = {
  name: "ascii-patterns",
  transform: {
    filter: { id: /xml-naming[\\/]src[\\/]index\.js$/ },
    handler: (code) => code.replaceAll(/'\\u[^']*'/g, (ranges) => ranges.replaceAll("\\", "\\\\")),
  },
};

/**
 * A bundler copies a file that any module names, even a module that it drops, and a dev server may not find it.
 * As a script that is imported on demand, the decoder reaches only the games that can use it.
 */
export const inlineDraco: Rolldown.Plugin = {
  name: "inline-draco",
  load: {
    filter: { id: /draco-address\.ts$/ },
    handler() {
      const wasm = readFileSync(
        createRequire(import.meta.url).resolve("draco3dgltf/draco_decoder_gltf.wasm"),
      );
      return `export const DRACO_ADDRESS = "data:application/wasm;base64,${wasm.toString("base64")}";`;
    },
  },
};
