import { viewOf } from "./bytes.ts";

export const DIGEST_LENGTH = 16;
/** Odd, so that multiplying by one loses no bit. */
const [FIRST_FACTOR, SECOND_FACTOR] = [0x9e3779b1, 0x85ebca77];

/**
 * A 64-bit hash, in hexadecimal, that tells whether content has changed. It is no defence against forgery.
 * `crypto.subtle` is missing from pages without HTTPS, and takes Node longer to load than this takes to run.
 */
export function digest(content: Uint8Array | string): string {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  const state = Int32Array.of(bytes.length, ~bytes.length);
  const whole = bytes.length - (bytes.length % 4);
  const rest = new Uint8Array(8);
  rest.set(bytes.subarray(whole));
  mix(state, viewOf(bytes), whole);
  mix(state, viewOf(rest), rest.length);
  return Array.from(state, (half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}

function mix(state: Int32Array, words: DataView, end: number): void {
  let [first, second] = state;
  for (let at = 0; at < end; at += 4) {
    const word = words.getInt32(at, true);
    first = Math.imul(first ^ word, FIRST_FACTOR);
    first ^= first >>> 15;
    second = Math.imul(second + word, SECOND_FACTOR);
    second ^= second >>> 13;
  }
  state[0] = first;
  state[1] = second;
}
