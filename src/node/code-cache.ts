import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { Script } from "node:vm";
import { crc32, gunzipSync } from "node:zlib";
import { cacheFolder } from "./cache-folder.ts";
import { readEntry, writeEntries } from "./folder-store.ts";

/** An entry holds bytecode, its source, and the bytecode's length. */
const LENGTH_BYTES = 4;
const cache = cacheFolder();
const loaded = new Map<string, { exports: unknown }>();
const unsaved = new Map<string, { source: string; script: Script }>();

/**
 * Runs a gzipped CommonJS file and the chunks beside it. What an earlier run has unpacked and compiled is used again.
 * Node 22 has `module.enableCompileCache` for this, but Node 20 does not.
 */
export function runWithCodeCache(file: string): unknown {
  const known = loaded.get(file);
  if (known) return known.exports;
  const module = { exports: {} };
  loaded.set(file, module);
  const folder = dirname(file);
  const requireHere = (name: string): unknown =>
    name.startsWith("./") ? runWithCodeCache(join(folder, name)) : createRequire(file)(name);
  compile(file).runInThisContext()(module.exports, requireHere, module, file, folder);
  return module.exports;
}

function compile(file: string): Script {
  const packed = readFileSync(`${file}.gz`);
  // Bytecode exists only for the functions that have run, so each command has its own.
  const command = process.argv[2]?.replace(/\W/g, "").slice(0, 10);
  const name = `code-${command}-${process.version}-${process.arch}-${packed.length}-${crc32(packed)}`;
  const cached = cache === undefined ? undefined : decodeEntry(readEntry(cache, name));
  const source = cached?.source ?? asFunction(gunzipSync(packed).toString());
  const script = new Script(source, { filename: file, cachedData: cached?.bytecode });
  if (cache !== undefined && (!cached || script.cachedDataRejected)) {
    if (unsaved.size === 0) process.once("exit", () => saveAll(cache));
    unsaved.set(name, { source, script });
  }
  return script;
}

function asFunction(code: string): string {
  return `(function (exports, require, module, __filename, __dirname) {${code}\n})`;
}

function encodeEntry(source: string, script: Script): Buffer[] {
  const bytecode = script.createCachedData();
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32BE(bytecode.length);
  return [bytecode, Buffer.from(source), length];
}

/** V8 would run damaged bytecode without noticing, so this relies on the checksum of `readEntry`. */
function decodeEntry(entry: Buffer | undefined): { source: string; bytecode: Buffer } | undefined {
  if (!entry) return undefined;
  const sourceEnd = entry.length - LENGTH_BYTES;
  const sourceStart = entry.readUInt32BE(sourceEnd);
  return { source: entry.toString("utf8", sourceStart, sourceEnd), bytecode: entry.subarray(0, sourceStart) };
}

function saveAll(folder: string): void {
  try {
    writeEntries(
      folder,
      Array.from(unsaved, ([name, { source, script }]) => [name, encodeEntry(source, script)]),
    );
  } catch {
    // A command that loads a kit warns that the cache cannot be written.
  }
}
