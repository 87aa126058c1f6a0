import { appendFileSync, readdirSync, readFileSync, renameSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { makeFolder } from "./make-folder.ts";

/** The folder may hold a user's own files too, so only those with this ending are ever deleted. */
const ENDING = ".levelwave-cache";
const MAX_BYTES = 500e6;
/** A file ends with a checksum of the rest. */
const CHECKSUM_BYTES = 4;
/** The folder holds code that is run. */
const OWNER_ONLY = 0o700;

/** An entry's name, and its bytes in pieces. */
type NewEntry = readonly [name: string, pieces: readonly Uint8Array[]];

/** Undefined if there is no such entry, or it cannot be read, or it is damaged. */
export function readEntry(folder: string, name: string): Buffer | undefined {
  try {
    const file = readFileSync(join(folder, name + ENDING));
    const bytes = file.subarray(0, -CHECKSUM_BYTES);
    return bytes.length > 0 && crc32(bytes) === file.readUInt32BE(bytes.length) ? bytes : undefined;
  } catch {
    return undefined;
  }
}

/** Another process sees an old entry or a new one, whole. */
export function writeEntries(folder: string, entries: readonly NewEntry[]): void {
  makeFolder(folder, OWNER_ONLY);
  for (const [name, pieces] of entries) {
    const temporary = join(folder, `${name}.${Math.random().toString(36).slice(2)}${ENDING}`);
    const checksum = Buffer.alloc(CHECKSUM_BYTES);
    checksum.writeUInt32BE(pieces.reduce((sum, piece) => crc32(piece, sum), 0));
    try {
      for (const piece of [...pieces, checksum]) appendFileSync(temporary, piece);
      renameSync(temporary, join(folder, name + ENDING));
    } catch (error) {
      rmSync(temporary, { force: true });
      throw error;
    }
  }
  removeOldest(folder);
}

/** Keeps the folder within its size. */
function removeOldest(folder: string): void {
  const entries = readdirSync(folder).flatMap((name) => {
    const stats = name.endsWith(ENDING) && statSync(join(folder, name), { throwIfNoEntry: false });
    return stats ? { name, size: stats.size, time: stats.mtimeMs } : [];
  });
  let total = 0;
  for (const { name, size } of entries.sort((a, b) => b.time - a.time)) {
    total += size;
    if (total > MAX_BYTES) rmSync(join(folder, name), { force: true });
  }
}
