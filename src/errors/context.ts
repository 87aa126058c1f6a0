import { InputError } from "./input-error.ts";

/** Runs `work`. If it throws an `InputError`, the message then starts with `part`, such as "constraints[2]". */
export async function withErrorContext<T>(part: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw addContext(part, error);
  }
}

/** `withErrorContext` for work that is not asynchronous. */
export function withErrorContextSync<T>(part: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw addContext(part, error);
  }
}

function addContext(part: string, error: unknown): unknown {
  return error instanceof InputError ? new InputError(`${part}: ${error.reason}`, error.location) : error;
}
