/** Like `Math.min(...values)`, which overflows the stack for a long list. */
export function least(values: readonly number[]): number {
  return values.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
}

/** Like `Math.max(...values)`, which overflows the stack for a long list. */
export function most(values: readonly number[]): number {
  return values.reduce((a, b) => Math.max(a, b), Number.NEGATIVE_INFINITY);
}

/** Every unordered pair. */
export function pairsOf<T>(items: readonly T[]): [T, T][] {
  return items.flatMap((first, index) => items.slice(index + 1).map((second): [T, T] => [first, second]));
}

/** The value that lies `share` of the way through a list in rising order. NaN if the list is empty. */
export function quantile(sorted: readonly number[], share: number): number {
  return sorted[Math.round(share * (sorted.length - 1))] ?? Number.NaN;
}

/** The value that occurs most often, or the first of several that do. Values are compared as text. */
export function commonest<Value>(values: readonly Value[]): Value | undefined {
  const counts = new Map<string, number>();
  for (const value of values) counts.set(`${value}`, (counts.get(`${value}`) ?? 0) + 1);
  return values.toSorted((a, b) => Number(counts.get(`${b}`)) - Number(counts.get(`${a}`)))[0];
}
