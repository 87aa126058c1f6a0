/** Where in the user's files a fault lies. Lines and columns count from 1. */
export interface SourceLocation {
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
}

/**
 * A fault in what the user gave us, as opposed to a bug. Its message is complete: show it without a stack.
 *
 * @example
 * try {
 *   await loadLevel("/scenes/arena.json", { seed: 7 });
 * } catch (error) {
 *   if (!(error instanceof InputError)) throw error;
 *   console.error(error.message);
 * }
 */
export class InputError extends Error {
  override readonly name = "InputError";
  /** What is wrong and what to try, without the location. */
  readonly reason: string;
  readonly location: SourceLocation;

  constructor(reason: string, location: SourceLocation = {}) {
    super(prefixOf(location) + reason);
    this.reason = reason;
    this.location = location;
  }

  /** The same fault, blamed on `file` unless it names one already. */
  inFile(file: string): InputError {
    return this.location.file === undefined ? new InputError(this.reason, { ...this.location, file }) : this;
  }
}

function prefixOf({ file, line, column }: SourceLocation): string {
  if (file === undefined) return "";
  return line === undefined ? `${file}: ` : `${file}:${line}:${column ?? 1} `;
}
