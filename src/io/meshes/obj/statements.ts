import { decodeText } from "../../text/decode-text.ts";
import type { MeshFileContext } from "../mesh-file-context.ts";

/** One line of an OBJ or MTL file. */
export interface Statement {
  readonly keyword: string;
  /** What follows the keyword. Names and paths may hold spaces and `#`. */
  readonly rest: string;
  readonly line: number;
}

export function* readStatements(
  bytes: Uint8Array,
  file: string,
  context: Pick<MeshFileContext, "warn">,
): Generator<Statement> {
  const text = decodeText(bytes, file, {
    onLegacyEncoding: () => context.warn("The text is not UTF-8, so names were read as Windows-1252."),
  });
  let carried = "";
  for (let start = 0, line = 1; start < text.length; line++) {
    const found = text.indexOf("\n", start);
    const end = found < 0 ? text.length : found;
    const piece = text.slice(start, end).trim();
    start = end + 1;
    if (piece.startsWith("#")) continue;
    if (piece.endsWith("\\")) {
      carried += `${piece.slice(0, -1)} `;
      continue;
    }
    const content = carried + piece;
    carried = "";
    const gap = content.search(/\s|$/);
    if (gap > 0) yield { keyword: content.slice(0, gap), rest: content.slice(gap).trim(), line };
  }
}

/** The words of a statement that holds only numbers, without a comment after them. */
export function splitWords(rest: string): string[] {
  const words = rest.split("#", 1)[0].trim();
  return words === "" ? [] : words.split(/\s+/);
}

/** Exporters in some locales write a decimal comma, which can mean nothing else here. */
export function parseNumbers(rest: string): number[] {
  return splitWords(rest).map((word) => Number(word.replace(",", ".")));
}
