import { stat, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { InputError } from "../errors/input-error.ts";
import { diskError } from "./disk-error.ts";
import { makeFolder } from "./make-folder.ts";

/** Writes beside `file` and then renames, so that a failure leaves the old file whole. Creates missing folders. */
export async function writeFileAtomically(
  file: string,
  data: Uint8Array | string | Iterable<string>,
): Promise<void> {
  // It loads several of Node's modules that a command which writes nothing can do without.
  const { default: writeFileAtomic } = await import("write-file-atomic");
  try {
    const existing = await stat(file).catch(() => undefined);
    // Renaming would replace a device or a pipe, not write to it.
    if (existing && !existing.isFile()) {
      const kind = existing.isDirectory() ? "a folder" : "not an ordinary file";
      throw new InputError(`Cannot write this file: it is ${kind}.`, { file });
    }
    makeFolder(dirname(file));
    if (typeof data === "string") await writeFileAtomic(file, data);
    else if (ArrayBuffer.isView(data))
      await writeFileAtomic(file, Buffer.from(data.buffer, data.byteOffset, data.byteLength));
    // The library takes no stream, but waits for this hook before it syncs and renames.
    else await writeFileAtomic(file, "", { tmpfileCreated: (temporary) => writeFile(temporary, data) });
  } catch (error) {
    throw diskError(error, "write", file);
  }
}
