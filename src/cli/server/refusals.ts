/** For each file, the SHA-256 of its bytes in hexadecimal, or null if there is no such file. */
export type DiskDigests = Readonly<Record<string, string | null>>;

/** A request for a file that is not part of the project, or that may not be written. */
export class ForbiddenError extends Error {}

/** A write that would replace files which its sender has not seen. */
export class ConflictError extends Error {
  /** Those files, as they are now. */
  readonly digests: DiskDigests;

  constructor(message: string, digests: DiskDigests) {
    super(message);
    this.digests = digests;
  }
}
