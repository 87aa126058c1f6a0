import { InputError } from "./input-error.ts";

const MEBIBYTE = 2 ** 20;
/** The part of a heap's limit that holds no lasting data: V8's young generation, the code, and a kit. */
const RESERVED_BYTES = 80 * MEBIBYTE;
/** Needs below this are never refused, since the figures are too rough for them. */
const MIN_CHECKED_BYTES = 16 * MEBIBYTE;

/** What Node and Chromium tell of their heaps. Other hosts have neither. */
interface MemoryHost {
  readonly process?: {
    getBuiltinModule?(name: "node:v8"): { getHeapStatistics(): { heap_size_limit: number } } | undefined;
  };
  readonly performance?: { readonly memory?: { readonly jsHeapSizeLimit: number } };
}

/**
 * Throws an `InputError` if `bytes` of JavaScript objects cannot fit in the heap. Running out of heap cannot be
 * caught: it ends the process. `subject` starts the message.
 */
export function checkMemory(subject: string, bytes: number): void {
  if (bytes < MIN_CHECKED_BYTES) return;
  const { process, performance } = globalThis as MemoryHost;
  const inNode = process?.getBuiltinModule?.("node:v8")?.getHeapStatistics().heap_size_limit;
  const room = Math.max(0, (inNode ?? performance?.memory?.jsHeapSizeLimit ?? Infinity) - RESERVED_BYTES);
  if (bytes <= room) return;
  const [needed, free] = [bytes, room].map((amount) => Math.round(amount / MEBIBYTE).toLocaleString("en"));
  const suggested = Math.ceil((2 * bytes) / MEBIBYTE / 256) * 256;
  const advice = inNode ? `, or give Node more with NODE_OPTIONS=--max-old-space-size=${suggested}` : "";
  throw new InputError(
    `${subject} needs about ${needed} MB of memory or more, and this process has room for ${free} MB. Choose a smaller size${advice}.`,
  );
}
