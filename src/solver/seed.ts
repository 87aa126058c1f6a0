import { InputError } from "../errors/input-error.ts";

const FNV_OFFSET = 0x811c9dc5;
const FNV_PRIME = 0x01000193;

/** What decides every random choice: a number, of which the whole part counts, or any text that is not blank. */
export type Seed = number | string;

/** Digits become the number that they spell, so that "7" from a text box is seed 7. Refuses what is no seed. */
export function normaliseSeed(seed: Seed): Seed {
  if (Number.isFinite(seed)) return seed;
  if (typeof seed !== "string" || seed.trim() === "")
    throw new InputError(
      `A seed is a whole number or some text, such as 7 or "monday", not ${describe(seed)}.`,
    );
  return /^\s*[+-]?\d+\s*$/.test(seed) && Number.isSafeInteger(Number(seed)) ? Number(seed) : seed;
}

/**
 * The number that gives the same level as `seed`: for text, its 32-bit FNV-1a hash.
 * Throws an `InputError` for what is no seed.
 *
 * @example
 * const seedOfStorey = (storey: number) => seedToNumber("monday") + storey;
 */
export function seedToNumber(seed: Seed): number {
  const normalised = normaliseSeed(seed);
  if (typeof normalised === "number") return normalised;
  // Keyboards differ in whether they type "é" as one character or as two.
  const bytes = new TextEncoder().encode(normalised.normalize("NFC"));
  const hash = bytes.reduce((sum, byte) => Math.imul(sum ^ byte, FNV_PRIME), FNV_OFFSET);
  return hash >>> 0;
}

function describe(value: unknown): string {
  if (typeof value === "string") return "blank text";
  if (typeof value === "number" || value === null || value === undefined) return String(value);
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}
