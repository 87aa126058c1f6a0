import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { Script } from "node:vm";
import { crc32, gunzipSync } from "node:zlib";
import { cacheFolder } from "./cache-folder.ts";
import { readEntry, writeEntry } from "./folder-store.ts";

/** An entry starts with a checksum of the rest, and the length of its source. Its bytecode follows the source. */
const [CHECKSUM_BYTES, HEADER_BYTES] = [4, 8];
const cache = cacheFolder();
const loaded = new Map<string, { exports: unknown }>();
const unsaved = new Map<string, { source: Buffer; script: Script }>();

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
  const source = cached?.source ?? gunzipSync(packed);
  const script = new Script(`(function (exports, require, module, __filename, __dirname) {${source}\n})`, {
    filename: file,
    cachedData: cached?.bytecode,
  });
  if (cache !== undefined && (!cached || script.cachedDataRejected)) {
    if (unsaved.size === 0) process.once("exit", () => saveAll(cache));
    unsaved.set(name, { source, script });
  }
  return script;
}

function decodeEntry(entry: Buffer | undefined): { source: Buffer; bytecode: Buffer } | undefined {
  // V8 would run damaged bytecode without noticing.
  if (
    !entry ||
    entry.length <= HEADER_BYTES ||
    entry.readUInt32BE() !== crc32(entry.subarray(CHECKSUM_BYTES))
  )
    return undefined;
  const end = HEADER_BYTES + entry.readUInt32BE(CHECKSUM_BYTES);
  return { source: entry.subarray(HEADER_BYTES, end), bytecode: entry.subarray(end) };
}

function saveAll(folder: string): void {
  try {
    for (const [name, { source, script }] of unsaved) {
      const entry = Buffer.concat([Buffer.alloc(HEADER_BYTES), source, script.createCachedData()]);
      entry.writeUInt32BE(source.length, CHECKSUM_BYTES);
      entry.writeUInt32BE(crc32(entry.subarray(CHECKSUM_BYTES)));
      writeEntry(folder, name, entry);
    }
  } catch {
    // A command that loads a kit warns that the cache cannot be written.
  }
}
