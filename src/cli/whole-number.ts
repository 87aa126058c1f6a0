import { InvalidArgumentError } from "commander";

/** Returns a parser for a flag's value. */
export function wholeNumber(min: number, max?: number): (text: string) => number {
  return (text) => {
    const number = /^-?\d+$/.test(text) ? Number(text) : Number.NaN;
    if (Number.isSafeInteger(number) && number >= min && number <= (max ?? number)) return number;
    throw new InvalidArgumentError(
      `Give a whole number from ${min} ${max === undefined ? "up" : `to ${max}`}.`,
    );
  };
}
