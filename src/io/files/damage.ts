import { InputError } from "../../errors/input-error.ts";
import { hasSignature } from "./bytes.ts";

/** Whatever a decoder threw on a file's bytes, as an `InputError` that names the file. */
export function damagedFile(error: unknown, file: string, kind: string): InputError {
  if (error instanceof InputError) return error.inFile(file);
  // These two come from reading past the end of something, and their messages would mean nothing to a user.
  const explains = error instanceof Error && !(error instanceof TypeError || error instanceof RangeError);
  const cause = explains ? `: ${error.message.replace(/\.$/, "")}` : "";
  return new InputError(`This ${kind} file is damaged or cut off${cause}.`, { file });
}

/** Throws a specific error for an empty file and for a Git LFS pointer, two common reasons for missing content. */
export function checkHasContent(bytes: Uint8Array, file: string): void {
  if (bytes.length === 0) throw new InputError("The file is empty.", { file });
  if (hasSignature(bytes, "version https://git-lfs"))
    throw new InputError('This is a Git LFS pointer, not the file itself. Run "git lfs pull".', { file });
}
