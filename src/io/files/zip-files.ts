import { isAbsolute, join, normalize } from "pathe";
import { InputError } from "../../errors/input-error.ts";
import { checkLimit } from "../../errors/limits.ts";
import { crc32 } from "./checksum.ts";
import { checkHasContent, damagedFile } from "./damage.ts";
import type { FileSource } from "./file-source.ts";
import { lazyFiles } from "./memory-files.ts";
import { endingOf } from "./paths.ts";
import { readZipDirectory, type ZipEntry } from "./zip-directory.ts";

/** Zip's numbers for its compression methods. */
const STORED = 0;
const DEFLATED = 8;

export function isZipFile(path: string): boolean {
  return endingOf(path) === ".zip";
}

/**
 * A zip as a folder at its own path, so that `kit.zip/wall.glb` names a file in it and nothing outside it can be
 * reached. A folder that only wraps everything else is skipped. Files are unpacked when they are read.
 *
 * @example
 * const bytes = new Uint8Array(await (await fetch("/kit.zip")).arrayBuffer());
 * const kit = await loadKit(zipFiles(bytes, "kit.zip"), "kit.zip");
 */
export function zipFiles(bytes: Uint8Array, file: string): FileSource {
  checkHasContent(bytes, file);
  let entries: ZipEntry[];
  try {
    entries = readZipDirectory(bytes);
  } catch (error) {
    throw damagedFile(error, file, "zip");
  }
  const unpackedBytes = entries.reduce((sum, { size }) => sum + size, 0);
  checkLimit("unpackedBytes", unpackedBytes, file);

  const kept = entries
    .map((entry) => ({ entry, steps: splitEntryName(entry.name, file) }))
    .filter(({ entry, steps }) => !entry.isLink && !/[\\/]$/.test(entry.name) && !steps.some(isMacMetadata));
  let wrappers = 0;
  const isWrapped = ({ steps }: { steps: string[] }): boolean =>
    steps.length > wrappers + 1 && steps[wrappers] === kept[0].steps[wrappers];
  while (kept.length > 0 && kept.every(isWrapped)) wrappers++;

  return lazyFiles(
    kept.map(({ entry, steps }) => {
      const path = join(file, ...steps.slice(wrappers));
      return [path, () => unpack(entry, path)];
    }),
  );
}

function splitEntryName(name: string, file: string): string[] {
  const steps = normalize(name).split("/");
  if (isAbsolute(name) || steps[0] === "..")
    throw new InputError(`The entry ${JSON.stringify(name)} points outside the zip.`, { file });
  checkLimit("nesting", steps.length, file);
  return steps;
}

function isMacMetadata(name: string): boolean {
  return name === "__MACOSX" || name === ".DS_Store" || name.startsWith("._");
}

async function unpack(
  { packed, method, size, checksum, encrypted }: ZipEntry,
  file: string,
): Promise<Uint8Array> {
  if (encrypted) throw new InputError("The zip is locked with a password. Unpack it first.", { file });
  if (method !== STORED && method !== DEFLATED)
    throw new InputError(`Zip compression method ${method} is not supported. Unpack the zip first.`, {
      file,
    });
  checkLimit("fileBytes", size, file);
  // It takes a while to load, and few kits are zips.
  const { inflateExactly } = await import("./inflate.ts");
  try {
    const bytes = method === STORED ? packed : inflateExactly(packed, size, "raw");
    if (bytes.length !== size || crc32(bytes) !== checksum) throw new Error("its checksum is wrong");
    return bytes;
  } catch (error) {
    throw damagedFile(error, file, "zipped");
  }
}
