import { styleText } from "node:util";

export const EXIT = { done: 0, unmet: 1, badInput: 2 } as const;

/** Names come from users' files, and must not carry escape sequences into the terminal. */
export function plain(text: string): string {
  return text.replace(
    /(?!\n)\p{Cc}/gu,
    (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
}

export function styled(style: "green" | "red" | "dim" | "bold", text: string): string {
  return process.stdout.hasColors?.() ? styleText(style, text) : text;
}

export function tick(ok: boolean): string {
  return ok ? styled("green", "✓") : styled("red", "✗");
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, undefined, 2));
}

export function printWarnings(warnings: readonly string[]): void {
  for (const warning of warnings) console.error(`Warning: ${plain(warning)}`);
}

/** Pads each column but the last to its widest entry. */
export function columns(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0]?.map((_, column) => Math.max(...rows.map((row) => plain(row[column]).length))) ?? [];
  return rows.map((row) =>
    row
      .map((text, column) => plain(text).padEnd(widths[column]))
      .join("  ")
      .trimEnd(),
  );
}
