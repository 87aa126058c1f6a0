import { mkdir, stat } from "node:fs/promises";
import { dirname } from "node:path";
import writeFileAtomic from "write-file-atomic";
import { InputError } from "../errors/input-error.ts";
import { diskError } from "./disk-error.ts";

/** Writes beside `file` and then renames, so that a failure leaves the old file whole. Creates missing folders. */
export async function writeFileAtomically(file: string, data: Uint8Array | string): Promise<void> {
  try {
    const existing = await stat(file).catch(() => undefined);
    // Renaming would replace a device or a pipe, not write to it.
    if (existing && !existing.isFile()) {
      const kind = existing.isDirectory() ? "a folder" : "not an ordinary file";
      throw new InputError(`Cannot write this file: it is ${kind}.`, { file });
    }
    await mkdir(dirname(file), { recursive: true });
    const content = typeof data === "string" ? data : Buffer.from(data.buffer, data.byteOffset, data.length);
    await writeFileAtomic(file, content);
  } catch (error) {
    throw diskError(error, "write", file);
  }
}
