export function percent(share: number): string {
  return `${Math.round(share * 1000) / 10}%`;
}

/** "2", or "1 to 3" where the values differ. */
export function span(values: readonly number[], format: (value: number) => string = String): string {
  const [low, high] = [least(values), most(values)].map(format);
  return low === high ? low : `${low} to ${high}`;
}

export function counted(amount: number | string, noun: string): string {
  return `${amount} ${noun}${String(amount) === "1" ? "" : "s"}`;
}

export function least(values: readonly number[]): number {
  return values.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
}

export function most(values: readonly number[]): number {
  return values.reduce((a, b) => Math.max(a, b), Number.NEGATIVE_INFINITY);
}
