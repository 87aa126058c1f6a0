import { InputError } from "../../errors/input-error.ts";
import { checkLimit } from "../../errors/limits.ts";

export interface DecodeOptions {
  /** If given, text that is not valid UTF-8 is read as Windows-1252 and this is called. For old formats. */
  readonly onLegacyEncoding?: () => void;
}

/** A text file's content, without its byte-order mark and with `\n` ending each line. Takes UTF-8 and UTF-16. */
export function decodeText(bytes: Uint8Array, file: string, options: DecodeOptions = {}): string {
  checkLimit("fileBytes", bytes.length, file);
  const encoding = detectEncoding(bytes);
  if (encoding === "utf-32") throw new InputError("The text is UTF-32. Save it as UTF-8.", { file });
  try {
    return normaliseText(new TextDecoder(encoding, { fatal: true }).decode(bytes));
  } catch {
    if (encoding === "utf-8" && options.onLegacyEncoding) {
      options.onLegacyEncoding();
      // As a stream, because Node's shortcut for whole texts takes this encoding for Latin-1.
      return normaliseText(new TextDecoder("windows-1252").decode(bytes, { stream: true }));
    }
    const text = normaliseText(new TextDecoder(encoding).decode(bytes));
    const reason = `This is not valid ${encoding.toUpperCase()} text. Save the file as UTF-8.`;
    throw new InputError(reason, { file, ...positionAt(text, text.indexOf("\uFFFD")) });
  }
}

/** The line and column, counted from 1, of an offset into decoded text. */
export function positionAt(text: string, offset: number): { line: number; column: number } {
  let line = 1;
  let lineStart = 0;
  for (let end = text.indexOf("\n"); end >= 0 && end < offset; end = text.indexOf("\n", end + 1)) {
    line++;
    lineStart = end + 1;
  }
  return { line, column: offset - lineStart + 1 };
}

/** Without a byte-order mark, UTF-16 and UTF-32 are recognised by the zero bytes of a first ASCII character. */
function detectEncoding([a, b, c, d]: Uint8Array): string {
  const littleEndian = (a === 0xff && b === 0xfe) || (a > 0 && b === 0);
  if ((littleEndian && c === 0 && d === 0) || (a === 0 && b === 0 && d > 0)) return "utf-32";
  if (littleEndian) return "utf-16le";
  return (a === 0xfe && b === 0xff) || (a === 0 && b > 0) ? "utf-16be" : "utf-8";
}

function normaliseText(text: string): string {
  return text.replace(/^\uFEFF+/, "").replace(/\r\r?\n|\r/g, "\n");
}
