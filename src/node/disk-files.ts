import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { InputError } from "../errors/input-error.ts";
import { checkLimit } from "../errors/limits.ts";
import type { FileSource } from "../io/files/file-source.ts";
import { endingOf } from "../io/files/paths.ts";
import { diskError } from "./disk-error.ts";

/**
 * The files of this machine. Relative paths start at the working directory. Each is read in one step: a kit has
 * hundreds of small files, and waiting for Node's thread pool takes longer than reading them.
 */
export const diskFiles: FileSource = {
  async read(file: string): Promise<Uint8Array> {
    try {
      const [stats, target] = [statSync(file), realpathSync.native(file)];
      if (stats.isDirectory()) throw new InputError("This is a folder, not a file.", { file });
      // A pipe or a device might never end.
      if (!stats.isFile()) throw new InputError("This is not an ordinary file.", { file });
      // Readers go by a file's ending, so a kit's "mesh.bin" must not be a link to a private file, such as a key.
      if (endingOf(target) !== endingOf(file))
        throw new InputError("This is a link to another kind of file, so it is not followed.", { file });
      checkLimit("fileBytes", stats.size, file);
      // Not a Buffer, whose slice() shares memory where a browser's bytes would be copied.
      const { buffer, byteOffset, byteLength } = readFileSync(target);
      return new Uint8Array(buffer, byteOffset, byteLength);
    } catch (error) {
      throw diskError(error, "read", file);
    }
  },

  async list(path: string): Promise<string[] | undefined> {
    try {
      if (!statSync(path || ".").isDirectory()) return undefined;
      const folder = realpathSync.native(path || ".");
      const names: string[] = [];
      for (const entry of readdirSync(folder, { withFileTypes: true }))
        if (!entry.isSymbolicLink() || !linksToAncestor(folder, entry.name)) names.push(entry.name);
      return names.sort();
    } catch {
      return undefined;
    }
  },
};

/** A link to its own folder or one above it would make a search of subfolders find everything again. */
function linksToAncestor(folder: string, link: string): boolean {
  try {
    return join(folder, sep).startsWith(join(realpathSync.native(join(folder, link)), sep));
  } catch {
    return false;
  }
}
