import { least, most } from "./lists.ts";

/** A share from 0 to 1 as "33.3%". */
export function percent(share: number): string {
  return `${Math.round(share * 1000) / 10}%`;
}

/** "2", or "1 to 3" where the values differ. */
export function span(values: readonly number[], format: (value: number) => string = String): string {
  const [low, high] = [least(values), most(values)].map(format);
  return low === high ? low : `${low} to ${high}`;
}

/** "1 cell", "1,200 cells", or for an amount that is text already, "1 to 3 cells". */
export function counted(amount: number | string, noun: string): string {
  // The first use of a locale takes as long as checking a small level.
  const isPlain = typeof amount === "string" || (Number.isInteger(amount) && Math.abs(amount) < 1000);
  const text = isPlain ? String(amount) : amount.toLocaleString("en");
  return `${text} ${noun}${text === "1" ? "" : "s"}`;
}

/** "1.0 m", "0.48 m", or for a miniature "0.035 m". */
export function metres(length: number): string {
  const rounded = Number(length < 0.1 ? length.toPrecision(2) : length.toFixed(2));
  return `${Number.isInteger(rounded) ? rounded.toFixed(1) : rounded} m`;
}

/** A clause with a capital and a full stop. */
export function sentence(clause: string): string {
  return `${capitalised(clause)}.`;
}

export function capitalised(words: string): string {
  return words.charAt(0).toUpperCase() + words.slice(1);
}
