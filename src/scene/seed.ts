import { InputError } from "../errors/input-error.ts";
import { normaliseSeed, type Seed, seedToNumber } from "../solver/seed.ts";

export const DEFAULT_SEED = 1;

/** The number that a scene's random choices start from. Throws an `InputError` if its seed is none. */
export function sceneSeed({ seed }: { readonly seed?: Seed }): number {
  return seedToNumber(seed ?? DEFAULT_SEED);
}

/** Reads a seed that someone typed. "1.5" is refused, since it could mean the number or the text. */
export function parseSeed(text: string): Seed {
  const seed = normaliseSeed(text);
  if (typeof seed === "number" || !/^\s*([+-]?\d*\.?\d+|NaN|[+-]?Infinity)\s*$/.test(seed)) return seed;
  throw new InputError(
    'Give a whole number. It may have up to 15 digits. Text, such as "monday", is a seed too.',
  );
}

/** 8 follows 7. "monday 2" follows "monday", and "monday 3" follows that. */
export function seedAfter(seed: Seed): Seed {
  const normalised = normaliseSeed(seed);
  if (typeof normalised === "number") return normalised + 1;
  const [, name, count] = /^(.*\S) (\d{1,9})$/.exec(normalised) ?? ["", normalised, "1"];
  return `${name} ${Number(count) + 1}`;
}

/** Each stage draws from its own stream of the seed, so that a change to one leaves the others' numbers alone. */
export const STREAMS = {
  mapStyle: -2,
  furnishing: -1,
  floorPlans: 1,
  retries: 2,
  /** Further passes count up from here. */
  firstPass: 3,
} as const;
