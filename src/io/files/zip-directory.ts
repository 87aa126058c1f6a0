import { checkLimit } from "../../errors/limits.ts";
import { crc32 } from "./checksum.ts";
import { hasMark, viewOf } from "./damage.ts";

/** One file of a zip, still packed. */
export interface ZipEntry {
  readonly name: string;
  readonly packed: Uint8Array;
  readonly method: number;
  readonly size: number;
  readonly checksum: number;
  readonly encrypted: boolean;
  readonly isLink: boolean;
}

const IN_ZIP64_FIELD = 0xffffffff;
const ZIP64_FIELD = 0x0001;
const UNICODE_NAME_FIELD = 0x7075;
/** The upper half of IBM code page 437, zip's encoding for names that are not UTF-8. */
const CODE_PAGE_437 =
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00A0";

/**
 * Reads a zip's table of contents and unpacks nothing. fflate's own reader shows neither checksums, encryption
 * nor links, and keeps names as object keys.
 */
export function readZipDirectory(bytes: Uint8Array): ZipEntry[] {
  const view = viewOf(bytes);
  const u16 = (at: number): number => view.getUint16(at, true);
  const u32 = (at: number): number => view.getUint32(at, true);
  const u64 = (at: number): number => Number(view.getBigUint64(at, true));

  let end = bytes.length - 22;
  const earliestEnd = Math.max(0, end - 0xffff);
  while (end >= earliestEnd && !hasMark(bytes, "PK\x05\x06", end)) end--;
  if (end < earliestEnd) throw new Error("its table of contents is missing");
  const end64 = hasMark(bytes, "PK\x06\x07", end - 20) ? u64(end - 12) : undefined;
  const count = end64 === undefined ? u16(end + 10) : u64(end64 + 32);
  let at = end64 === undefined ? u32(end + 16) : u64(end64 + 48);
  checkLimit("files", count);

  return Array.from({ length: count }, () => {
    if (!hasMark(bytes, "PK\x01\x02", at)) throw new Error("its table of contents is broken");
    const nameEnd = at + 46 + u16(at + 28);
    const fieldsEnd = nameEnd + u16(at + 30);
    let name = bytes.subarray(at + 46, nameEnd);
    let numbers = [u32(at + 24), u32(at + 20), u32(at + 42)];
    for (let field = nameEnd; field + 4 <= fieldsEnd; field += 4 + u16(field + 2)) {
      let slot = 0;
      if (u16(field) === ZIP64_FIELD)
        numbers = numbers.map((value) => (value === IN_ZIP64_FIELD ? u64(field + 4 + 8 * slot++) : value));
      else if (u16(field) === UNICODE_NAME_FIELD && u32(field + 5) === crc32(name))
        name = bytes.subarray(field + 9, field + 4 + u16(field + 2));
    }
    const [size, packedSize, header] = numbers;
    const start = header + 30 + u16(header + 26) + u16(header + 28);
    const entry = {
      name: decodeName(name),
      packed: bytes.subarray(start, start + packedSize),
      method: u16(at + 10),
      size,
      checksum: u32(at + 16),
      encrypted: (u16(at + 8) & 1) !== 0,
      isLink: u32(at + 38) >>> 28 === 0xa,
    };
    at = fieldsEnd + u16(at + 32);
    return entry;
  });
}

/** Many tools write UTF-8 without setting the flag for it, so the bytes decide. */
function decodeName(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return Array.from(bytes, (byte) => CODE_PAGE_437[byte - 128] ?? String.fromCharCode(byte)).join("");
  }
}
