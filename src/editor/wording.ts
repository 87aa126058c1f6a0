export function duration(ms: number): string {
  return ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(1)} s`;
}

/** "lowest-entropy" and "shortest_path" as a label. */
export function titled(name: string): string {
  const words = name.replace(/[-_]/g, " ");
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** "3 m" or "2.5 m". */
export function metres(length: number): string {
  return `${Number(length.toPrecision(3))} m`;
}

/** "a, b and c". */
export function listed(items: readonly string[]): string {
  return new Intl.ListFormat("en-GB").format(items);
}

/** A schema's key, such as "notBeside", as a label. */
export function labelOfKey(key: string): string {
  return titled(key.replace(/(?<=.)[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`));
}
