/** Three significant digits or so, with thousands grouped. */
export function formatNumber(value: number): string {
  const size = Math.abs(value);
  return value.toLocaleString("en", { maximumFractionDigits: size >= 100 ? 0 : size >= 10 ? 1 : 2 });
}

export function formatDuration(ms: number): string {
  return ms >= 1000 ? `${formatNumber(ms / 1000)} s` : `${formatNumber(ms)} ms`;
}

/** Never rounded to 0% or 100% unless it is exactly that. */
export function formatPercentage(part: number, whole: number): string {
  const rounded = Math.round((100 * part) / whole) || 0;
  return `${part > 0 && part < whole ? Math.min(99, Math.max(1, rounded)) : rounded}%`;
}
