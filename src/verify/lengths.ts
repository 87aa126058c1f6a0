import { metres, span } from "../util/wording.ts";

/** In metres, so that float error does not fail a length that is exactly at its limit. */
const TOLERANCE = 1e-3;

export function isWithin(length: number, min: number, max: number): boolean {
  return length >= min - TOLERANCE && length <= max + TOLERANCE;
}

/** "8.0 m", or "8.0 m to 12.5 m" where the lengths differ. */
export function describeLengths(lengths: readonly number[]): string {
  return span(lengths, metres);
}
