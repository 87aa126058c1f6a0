import { InvalidArgumentError } from "commander";

/** Parses a flag's value. Without `least`, it may be negative. */
export function wholeNumber(least?: number, most?: number): (text: string) => number {
  return (text) => {
    const number = /^-?\d+$/.test(text) ? Number(text) : Number.NaN;
    if (Number.isSafeInteger(number) && number >= (least ?? number) && number <= (most ?? number))
      return number;
    const range = least === undefined ? "" : ` from ${least}${most === undefined ? " up" : ` to ${most}`}`;
    throw new InvalidArgumentError(`Give a whole number${range}.`);
  };
}
