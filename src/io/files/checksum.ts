/** Bit-reversed, as the table algorithm needs it. */
const CRC32_POLYNOMIAL = 0xedb88320;

let table: Int32Array | undefined;

/** The CRC-32 that zip and PNG store. fflate computes it but does not export it. */
export function crc32(bytes: Uint8Array): number {
  table ??= Int32Array.from({ length: 256 }, (_, byte) => {
    let value = byte;
    for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? CRC32_POLYNOMIAL : 0);
    return value;
  });
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = table[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
