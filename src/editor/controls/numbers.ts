/** The numbers that a field takes. */
export interface NumberRange {
  readonly min?: number;
  readonly max?: number;
  /** For the arrow keys and for dragging. Any number between two steps can be typed. @default 1 */
  readonly step?: number;
  readonly whole?: boolean;
}

/** Enough for any measure, and few enough to hide the error of floating point. */
const SHOWN_DIGITS = 6;

export function formatNumber(value: number): string {
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(SHOWN_DIGITS)));
}

/** The number that was typed, or what is wrong with it. */
export function parseNumber(
  text: string,
  { min = -Infinity, max = Infinity, whole }: NumberRange,
): { readonly number?: number; readonly problem?: string } {
  const number = text.trim() === "" ? Number.NaN : Number(text);
  if (!Number.isFinite(number)) return { problem: `Enter a number, such as ${whole ? "3" : "1.5"}.` };
  if (whole && !Number.isSafeInteger(number)) return { problem: "Enter a whole number." };
  if (number < min) return { problem: `Enter ${min} or more.` };
  return number > max ? { problem: `Enter ${max} or less.` } : { number };
}

export function stepNumber(
  value: number,
  steps: number,
  { min = -Infinity, max = Infinity, step = 1 }: NumberRange,
): number {
  return Math.min(max, Math.max(min, Number(formatNumber(value + steps * step))));
}
