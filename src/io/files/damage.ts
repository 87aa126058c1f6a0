import { InputError } from "../../errors/input-error.ts";

/** Whatever a decoder threw on a file's bytes, as an `InputError` that names the file. */
export function damagedFile(error: unknown, file: string, kind: string): InputError {
  if (error instanceof InputError) return error.inFile(file);
  // These two come from reading past the end of something, and their messages speak only of the decoder.
  const explains = error instanceof Error && !(error instanceof TypeError || error instanceof RangeError);
  const cause = explains ? `: ${error.message.replace(/\.$/, "")}` : "";
  return new InputError(`This ${kind} file is damaged or cut off${cause}.`, { file });
}

/** Names the two common ways in which a file is there but its content is not. */
export function checkHasContent(bytes: Uint8Array, file: string): void {
  if (bytes.length === 0) throw new InputError("The file is empty.", { file });
  if (hasMark(bytes, "version https://git-lfs"))
    throw new InputError('This is a Git LFS pointer, not the file itself. Run "git lfs pull".', { file });
}

/** Whether the bytes at `offset` spell `mark`, one byte for each character. */
export function hasMark(bytes: Uint8Array, mark: string, offset = 0): boolean {
  return [...mark].every((character, at) => bytes[offset + at] === character.charCodeAt(0));
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
