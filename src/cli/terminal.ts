import { styleText } from "node:util";

export const EXIT = { done: 0, unmet: 1, badInput: 2 } as const;

/** Escapes control characters. Names come from users' files, and must not send escape sequences to the terminal. */
export function printable(text: string): string {
  return text.replace(
    /(?!\n)\p{Cc}/gu,
    (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
}

export function styled(style: "green" | "yellow" | "red" | "dim" | "bold", text: string): string {
  return process.stdout.hasColors?.() ? styleText(style, text) : text;
}

export function statusMark(ok: boolean): string {
  return ok ? styled("green", "✓") : styled("red", "✗");
}

export function warningMark(): string {
  return styled("yellow", "!");
}

/** A file's size, such as "1,200 kB". */
export function kilobytes({ length }: Uint8Array): string {
  return `${Math.ceil(length / 1000).toLocaleString("en")} kB`;
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, undefined, 2));
}

export function printWarnings(warnings: readonly string[]): void {
  for (const warning of warnings) console.error(`Warning: ${printable(warning)}`);
}

/** Pads each column but the last to its widest entry. */
export function columns(rows: readonly (readonly string[])[]): string[] {
  const widths =
    rows[0]?.map((_, column) => Math.max(...rows.map((row) => printable(row[column]).length))) ?? [];
  return rows.map((row) =>
    row
      .map((text, column) => printable(text).padEnd(widths[column]))
      .join("  ")
      .trimEnd(),
  );
}
