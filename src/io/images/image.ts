import { hasSignature } from "../files/bytes.ts";

export const PNG_SIGNATURE = "\x89PNG\r\n\x1a\n";

/** Rows from the top, four bytes a pixel: sRGB red, green and blue, then alpha. */
export interface RgbaImage {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
}

/** The media type of a picture that browsers and glTF can show, judged by its content and never by its name. */
export function imageTypeOf(bytes: Uint8Array): "image/png" | "image/jpeg" | "image/webp" | undefined {
  if (hasSignature(bytes, PNG_SIGNATURE)) return "image/png";
  if (hasSignature(bytes, "\xff\xd8\xff")) return "image/jpeg";
  return hasSignature(bytes, "RIFF") && hasSignature(bytes, "WEBP", 8) ? "image/webp" : undefined;
}
