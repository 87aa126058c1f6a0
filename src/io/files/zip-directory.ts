import { checkLimit } from "../../errors/limits.ts";
import { hasSignature, viewOf } from "./bytes.ts";
import { crc32 } from "./checksum.ts";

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

/** The byte offsets of the fields of zip's records, and as `length` the size of a record's fixed part. */
const END_RECORD = { count: 10, directoryStart: 16, length: 22 };
const ZIP64_LOCATOR = { endRecordStart: 8, length: 20 };
const ZIP64_END_RECORD = { count: 32, directoryStart: 48 };
const ENTRY = {
  flags: 8,
  method: 10,
  checksum: 16,
  packedSize: 20,
  size: 24,
  nameLength: 28,
  extraLength: 30,
  commentLength: 32,
  attributes: 38,
  headerStart: 42,
  length: 46,
};
const LOCAL_HEADER = { nameLength: 26, extraLength: 28, length: 30 };
const EXTRA_FIELD = { dataLength: 2, length: 4 };
const UNICODE_NAME = { checksum: 5, name: 9 };

/** The zip's own comment follows the end record. */
const MAX_COMMENT_BYTES = 0xffff;
const ENCRYPTED_FLAG = 1;
/** The top four bits of an entry's attributes are its Unix file type. */
const FILE_TYPE_SHIFT = 28;
const SYMBOLIC_LINK = 0xa;
/** In place of a size or an offset, says that the real value is in the ZIP64 extra field. */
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

  let end = bytes.length - END_RECORD.length;
  const earliestEnd = Math.max(0, end - MAX_COMMENT_BYTES);
  while (end >= earliestEnd && !hasSignature(bytes, "PK\x05\x06", end)) end--;
  if (end < earliestEnd) throw new Error("its table of contents is missing");
  const locator = end - ZIP64_LOCATOR.length;
  const end64 = hasSignature(bytes, "PK\x06\x07", locator)
    ? u64(locator + ZIP64_LOCATOR.endRecordStart)
    : undefined;
  const count = end64 === undefined ? u16(end + END_RECORD.count) : u64(end64 + ZIP64_END_RECORD.count);
  let at =
    end64 === undefined ? u32(end + END_RECORD.directoryStart) : u64(end64 + ZIP64_END_RECORD.directoryStart);
  checkLimit("files", count);

  return Array.from({ length: count }, () => {
    if (!hasSignature(bytes, "PK\x01\x02", at)) throw new Error("its table of contents is broken");
    const nameEnd = at + ENTRY.length + u16(at + ENTRY.nameLength);
    const fieldsEnd = nameEnd + u16(at + ENTRY.extraLength);
    let name = bytes.subarray(at + ENTRY.length, nameEnd);
    let numbers = [u32(at + ENTRY.size), u32(at + ENTRY.packedSize), u32(at + ENTRY.headerStart)];
    for (
      let field = nameEnd;
      field + EXTRA_FIELD.length <= fieldsEnd;
      field += EXTRA_FIELD.length + u16(field + EXTRA_FIELD.dataLength)
    ) {
      let slot = 0;
      if (u16(field) === ZIP64_FIELD)
        numbers = numbers.map((value) =>
          value === IN_ZIP64_FIELD ? u64(field + EXTRA_FIELD.length + 8 * slot++) : value,
        );
      else if (u16(field) === UNICODE_NAME_FIELD && u32(field + UNICODE_NAME.checksum) === crc32(name))
        name = bytes.subarray(
          field + UNICODE_NAME.name,
          field + EXTRA_FIELD.length + u16(field + EXTRA_FIELD.dataLength),
        );
    }
    const [size, packedSize, header] = numbers;
    const start =
      header +
      LOCAL_HEADER.length +
      u16(header + LOCAL_HEADER.nameLength) +
      u16(header + LOCAL_HEADER.extraLength);
    const entry = {
      name: decodeName(name),
      packed: bytes.subarray(start, start + packedSize),
      method: u16(at + ENTRY.method),
      size,
      checksum: u32(at + ENTRY.checksum),
      encrypted: (u16(at + ENTRY.flags) & ENCRYPTED_FLAG) !== 0,
      isLink: u32(at + ENTRY.attributes) >>> FILE_TYPE_SHIFT === SYMBOLIC_LINK,
    };
    at = fieldsEnd + u16(at + ENTRY.commentLength);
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
