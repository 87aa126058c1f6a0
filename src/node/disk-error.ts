import { InputError } from "../errors/input-error.ts";

const CAUSES = new Map([
  ["ENOENT", "no such file or folder"],
  ["ENOTDIR", "part of its path is a file, not a folder"],
  ["EEXIST", "part of its path is a file, not a folder"],
  ["EISDIR", "it is a folder"],
  ["EACCES", "permission is denied"],
  ["EPERM", "permission is denied"],
  ["EROFS", "the disk is read-only"],
  ["ENOSPC", "the disk is full"],
  ["ELOOP", "its links go round in a circle"],
  ["ENAMETOOLONG", "its name is too long"],
]);

/** What the file system threw, in plain words. */
export function diskError(error: unknown, action: "read" | "write", file: string): InputError {
  if (error instanceof InputError) return error;
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new InputError(`Cannot ${action} this file: ${CAUSES.get(code) ?? message}.`, { file });
}
