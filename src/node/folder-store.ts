import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";

/** The folder may hold a user's own files too, so only those with this ending are ever deleted. */
const ENDING = ".levelwave-cache";
const MAX_BYTES = 500e6;

/** Undefined if there is no such entry, or it cannot be read. */
export function readEntry(folder: string, name: string): Buffer | undefined {
  try {
    return readFileSync(join(folder, name + ENDING));
  } catch {
    return undefined;
  }
}

/** Another process sees the old entry or the new one, whole. */
export function writeEntry(folder: string, name: string, bytes: Uint8Array): void {
  makeFolder(folder);
  const temporary = join(folder, `${name}.${Math.random().toString(36).slice(2)}${ENDING}`);
  try {
    writeFileSync(temporary, bytes);
    renameSync(temporary, join(folder, name + ENDING));
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** Node's own `recursive` never returns where a folder exists but takes no new one, as in /proc. */
function makeFolder(folder: string): void {
  if (existsSync(folder) || dirname(folder) === folder) return;
  makeFolder(dirname(folder));
  try {
    mkdirSync(folder, { mode: 0o700 });
  } catch (error) {
    // Another process may have made it meanwhile.
    if (!existsSync(folder)) throw error;
  }
}

/** Keeps the folder within its size. */
export function removeOldest(folder: string): void {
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
