import { basename } from "node:path";
import { gzipSync } from "node:zlib";
import { Rolldown } from "tsdown";
import { buildId } from "./build-id.ts";
import { inlineDraco, withoutNode } from "./portable.ts";
import { readRecastBinary, recastFromPage } from "./recast.ts";

/** A worker's source, by its `WorkerName`. */
const WORKERS: Readonly<Record<string, string>> = {
  reader: "src/worker/reader.ts",
  generator: "src/worker/generator.ts",
};

/** What the readers of files import on demand, by its specifier there. Few kits need one, and some hold WebAssembly. */
const DECODERS: Readonly<Record<string, string>> = {
  draco3dgltf: "draco3dgltf",
  "./draco-address.ts": "src/io/meshes/gltf/draco-address.ts",
  "meshoptimizer/decoder": "meshoptimizer/decoder",
  "image-in-browser/lib/src/formats/webp-decoder.js": "image-in-browser/lib/src/formats/webp-decoder.js",
};

/** Tells a game's bundler to leave an import as it is. Minifying removes these comments, so they are put back. */
const LEAVE_ALONE = "/* @vite-ignore */ /* webpackIgnore: true */ ";
const PACKED = "\0packed/";
const PACKED_RECAST = `${PACKED}recast`;

/** Has a worker get each decoder from the page, through the `importDecoder` of reader-jobs.ts. */
const decodersFromPage: Rolldown.Plugin = {
  name: "decoders-from-page",
  transform: {
    filter: { id: /src[\\/]io[\\/]/ },
    handler: (code) =>
      code.replaceAll(/\bimport\("([^"]+)"\)/g, (whole, specifier) =>
        specifier in DECODERS ? `importDecoder("${specifier}")` : whole,
      ),
  },
};

/** The schema of scenes leads to the code for navmeshes, which reading never calls. */
const withoutRecast: Rolldown.Plugin = {
  name: "without-recast",
  transform: {
    filter: { id: /navigation[\\/]recast\.ts$/ },
    handler: (code) =>
      code.replace('import("recast-navigation")', 'Promise.reject(new Error("The reader has no Recast."))'),
  },
};

/**
 * The generator opens only baked kits, so it goes without all that the readers of files import on demand. It leaves
 * the warning about a stale one to the reader, which then opens it.
 */
const onlyBakedKits: Rolldown.Plugin = {
  name: "only-baked-kits",
  transform: {
    filter: { id: /src[\\/]io[\\/]/ },
    handler: (code) =>
      code
        .replaceAll(/(?<!typeof )\bimport\("[^"]+"\)/g, 'Promise.reject(new Error("This takes the reader."))')
        .replaceAll("console.warn(", "(() => {})("),
  },
};

/** By a worker's source. */
const OWN_PLUGINS: Readonly<Record<string, Rolldown.Plugin[]>> = {
  [WORKERS.reader]: [decodersFromPage, withoutRecast],
  [WORKERS.generator]: [onlyBakedKits, recastFromPage],
};

const built = new Map<string, Promise<string>>();

/** One script that imports no file: bundlers and dev servers differ in what they let a worker import. */
function buildScript(input: string): Promise<string> {
  const script =
    built.get(input) ??
    Rolldown.build({
      input,
      platform: "browser",
      plugins: [buildId, withoutNode, inlineDraco, ...(OWN_PLUGINS[input] ?? [])],
      output: { codeSplitting: false, minify: true },
      write: false,
    }).then(({ output }) => output[0].code.replaceAll(/\bimport\((?=[\w$]+\))/g, `import(${LEAVE_ALONE}`));
  built.set(input, script);
  return script;
}

/** Writes the scripts that start-worker.ts names. */
export const workerFiles: Rolldown.Plugin = {
  name: "worker-files",
  async generateBundle() {
    for (const input of Object.values(WORKERS)) {
      const fileName = `worker/${basename(input, ".ts")}.js`;
      this.emitFile({ type: "asset", fileName, source: await buildScript(input) });
    }
  },
};

const packedId = (input: string): string => PACKED + basename(input).replace(/\.[jt]s$/, "");

/** The module of a `PackedFile`. */
function pack(content: string | Uint8Array): string {
  return `export default "${gzipSync(content, { level: 9 }).toString("base64")}";`;
}

/** The text of a `PackedScripts`. */
function listPacked(inputs: Readonly<Record<string, string>>): string {
  const entries = Object.entries(inputs).map(
    ([name, input]) => `${JSON.stringify(name)}: () => import(${JSON.stringify(packedId(input))})`,
  );
  return `{ ${entries.join(", ")} }`;
}

/** Makes a module of each worker's and decoder's script and of Recast's WebAssembly, and lists those where they are used. */
export const packedScripts: Rolldown.Plugin = {
  name: "packed-scripts",
  transform: {
    filter: { id: /worker[\\/](start-inline-worker|packed-scripts|recast-binary)\.ts$/ },
    handler: (code) =>
      code
        .replace("(PACKED_WORKERS", `(${listPacked(WORKERS)}`)
        .replace("(PACKED_DECODERS", `(${listPacked(DECODERS)}`)
        .replace("typeof PACKED_RECAST", '"function"')
        .replace("(PACKED_RECAST", `(() => import(${JSON.stringify(PACKED_RECAST)})`),
  },
  resolveId: (id) => (id.startsWith(PACKED) ? id : undefined),
  async load(id) {
    if (id === PACKED_RECAST) return pack(readRecastBinary());
    const input = Object.values({ ...WORKERS, ...DECODERS }).find((each) => packedId(each) === id);
    return input && pack(await buildScript(input));
  },
};

/** Replaces the import of start-worker.ts. */
export function startWorkerFrom(replacement: Rolldown.PartialResolvedId): Rolldown.Plugin {
  return {
    name: "start-worker-from",
    resolveId: { order: "pre", filter: { id: /^\.\/start-worker\.ts$/ }, handler: () => replacement },
  };
}
