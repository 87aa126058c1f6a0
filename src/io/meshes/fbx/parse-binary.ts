import { checkLimit } from "../../../errors/limits.ts";
import { viewOf } from "../../files/bytes.ts";
import { inflateExactly } from "../../files/inflate.ts";
import { checkVersion, type FbxRecord, type FbxValue } from "./records.ts";

export const BINARY_SIGNATURE = "Kaydara FBX Binary";
const VERSION_OFFSET = 23;
/** From this version on, the numbers in a record's header have 64 bits. */
const FIRST_64_BIT_VERSION = 7500;

interface NumberType {
  readonly size: number;
  readonly read: (view: DataView, at: number) => number | bigint;
}

/** By type letter. The letter of an array is that of its items, in lower case. */
const NUMBER_TYPES = new Map<string, NumberType>([
  ["B", { size: 1, read: (view, at) => view.getUint8(at) }],
  ["C", { size: 1, read: (view, at) => view.getUint8(at) }],
  ["Z", { size: 1, read: (view, at) => view.getInt8(at) }],
  ["Y", { size: 2, read: (view, at) => view.getInt16(at, true) }],
  ["I", { size: 4, read: (view, at) => view.getInt32(at, true) }],
  ["F", { size: 4, read: (view, at) => view.getFloat32(at, true) }],
  ["D", { size: 8, read: (view, at) => view.getFloat64(at, true) }],
  ["L", { size: 8, read: (view, at) => view.getBigInt64(at, true) }],
]);

/** The records of a binary file, as the children of a nameless one. No length that the file states is trusted. */
export function parseBinary(bytes: Uint8Array): FbxRecord {
  const view = viewOf(bytes);
  const decoder = new TextDecoder();
  let at = VERSION_OFFSET;
  let unpackedBytes = 0;

  /** Moves on by `size` bytes, and returns where they start. */
  const advance = (size: number): number => {
    if (at + size > bytes.length) throw new Error("it ends too early");
    at += size;
    return at - size;
  };
  const take = (size: number): Uint8Array => bytes.subarray(advance(size), at);
  const uint32 = (): number => view.getUint32(advance(4), true);
  const version = uint32();
  checkVersion(version);
  const word = version < FIRST_64_BIT_VERSION ? uint32 : () => Number(view.getBigUint64(advance(8), true));

  const readArray = ({ size, read }: NumberType, record: string): Float64Array => {
    const [count, isPacked, packedSize] = [uint32(), uint32() !== 0, uint32()];
    if (record === "PolygonVertexIndex") checkLimit("triangles", Math.floor(count / 3));
    unpackedBytes += count * Float64Array.BYTES_PER_ELEMENT;
    checkLimit("unpackedBytes", unpackedBytes);
    const data = isPacked ? inflateExactly(take(packedSize), count * size, "zlib") : take(count * size);
    const items = viewOf(data);
    return new Float64Array(count).map((_, index) => Number(read(items, index * size)));
  };
  const readValue = (record: string): FbxValue => {
    const letter = String.fromCharCode(bytes[advance(1)]);
    if (letter === "R") return take(uint32());
    // A text file's "Model::wall" is "wall\0\x01Model" here.
    if (letter === "S") return decoder.decode(take(uint32())).split("\0\x01").reverse().join("::");
    const type = NUMBER_TYPES.get(letter.toUpperCase());
    if (!type) throw new Error("a value's type is unknown");
    return NUMBER_TYPES.has(letter) ? type.read(view, advance(type.size)) : readArray(type, record);
  };
  /** Reads up to `listEnd`, or up to the empty record that closes a list. */
  const readRecords = (listEnd: number, depth: number): FbxRecord[] => {
    checkLimit("nesting", depth);
    const records: FbxRecord[] = [];
    while (at < listEnd) {
      const [end, valueCount] = [word(), word(), word()];
      const name = decoder.decode(take(bytes[advance(1)]));
      if (end === 0) break;
      if (end > bytes.length) throw new Error("it ends too early");
      const values: FbxValue[] = [];
      while (values.length < valueCount) values.push(readValue(name));
      records.push({ name, values, children: readRecords(end, depth + 1) });
      if (at !== end) throw new Error("a record has the wrong length");
    }
    return records;
  };
  return { name: "", values: [], children: readRecords(Infinity, 0) };
}
