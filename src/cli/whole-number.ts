import { InvalidArgumentError } from "commander";

/** Returns a parser for a flag's value. Without `min`, the value may be negative. */
export function wholeNumber(min?: number, max?: number): (text: string) => number {
  return (text) => {
    const number = /^-?\d+$/.test(text) ? Number(text) : Number.NaN;
    if (Number.isSafeInteger(number) && number >= (min ?? number) && number <= (max ?? number)) return number;
    const range = min === undefined ? "" : ` from ${min}${max === undefined ? " up" : ` to ${max}`}`;
    throw new InvalidArgumentError(`Give a whole number${range}.`);
  };
}
