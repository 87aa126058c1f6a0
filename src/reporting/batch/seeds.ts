import { InputError } from "../../errors/input-error.ts";

const MAX_SEEDS = 1_000_000;

/** Reads a list such as "1..30" or "1..10,42". Ranges include both ends, and a seed named twice counts once. */
export function parseSeeds(text: string): number[] {
  const seeds = new Set<number>();
  for (const part of text.split(",").map((part) => part.trim())) {
    const [, first, last = first] = /^(-?\d+)(?:\s*\.\.\s*(-?\d+))?$/.exec(part) ?? [];
    const [from, to] = [Number(first), Number(last)];
    if (!Number.isSafeInteger(from) || !Number.isSafeInteger(to))
      throw new InputError(
        `${JSON.stringify(part)} is not a seed or a range. Write seeds like 1..30 or 1..10,42.`,
      );
    if (from > to) throw new InputError(`The seeds ${part} run backwards. Write ${to}..${from}.`);
    if (seeds.size + to - from >= MAX_SEEDS)
      throw new InputError(`A batch takes at most ${MAX_SEEDS.toLocaleString("en")} seeds.`);
    for (let seed = from; seed <= to; seed++) seeds.add(seed);
  }
  return [...seeds];
}
