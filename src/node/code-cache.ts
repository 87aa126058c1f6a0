import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { Script } from "node:vm";
import { crc32 } from "node:zlib";
import { cacheFolder } from "./cache-folder.ts";
import { readEntry, writeEntry } from "./folder-store.ts";

const CHECKSUM_BYTES = 4;
const loaded = new Map<string, { exports: unknown }>();
const unsaved = new Map<string, Script>();

/**
 * Runs a CommonJS file and the chunks beside it, from the bytecode that an earlier run has left if there is some.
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
  const bytes = readFileSync(file);
  const source = `(function (exports, require, module, __filename, __dirname) {${bytes}\n})`;
  const folder = cacheFolder();
  // Bytecode exists only for the functions that have run, so each command has its own.
  const command = process.argv[2]?.replace(/\W/g, "").slice(0, 10);
  const name = `code-${command}-${process.version}-${process.arch}-${crc32(bytes)}`;
  const cachedData = folder === undefined ? undefined : withoutChecksum(readEntry(folder, name));
  const script = new Script(source, { filename: file, cachedData });
  if (folder !== undefined && (!cachedData || script.cachedDataRejected)) {
    if (unsaved.size === 0) process.once("exit", () => saveAll(folder));
    unsaved.set(name, script);
  }
  return script;
}

/** V8 would run damaged bytecode without noticing. */
function withoutChecksum(entry: Uint8Array | undefined): Uint8Array | undefined {
  if (!entry || entry.length <= CHECKSUM_BYTES) return undefined;
  const code = entry.subarray(CHECKSUM_BYTES);
  return new DataView(entry.buffer, entry.byteOffset).getUint32(0) === crc32(code) ? code : undefined;
}

function saveAll(folder: string): void {
  try {
    for (const [name, script] of unsaved) {
      const code = script.createCachedData();
      const checksum = Buffer.alloc(CHECKSUM_BYTES);
      checksum.writeUInt32BE(crc32(code));
      writeEntry(folder, name, Buffer.concat([checksum, code]));
    }
  } catch {
    // A command that loads a kit warns that the cache cannot be written.
  }
}
