import { InputError } from "../errors/input-error.ts";

/** Names the part of the scene that an `InputError` comes from. */
export async function blaming<T>(part: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw blamed(part, error);
  }
}

export function blamingNow<T>(part: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw blamed(part, error);
  }
}

function blamed(part: string, error: unknown): unknown {
  return error instanceof InputError ? new InputError(`${part}: ${error.reason}`, error.location) : error;
}
