import { InputError } from "../../../errors/input-error.ts";
import { checkLimit } from "../../../errors/limits.ts";
import { hasSignature, viewOf } from "../../files/bytes.ts";
import { inflateExactly } from "../../files/inflate.ts";
import { decodeText } from "../../text/decode-text.ts";

/** Byte offsets in a binary file. */
const VERSION_OFFSET = 23;
const FIRST_RECORD = 27;
const OLDEST_VERSION = 7000;
/** From this version on, the numbers in a record's header have 64 bits. */
const FIRST_64_BIT_VERSION = 7500;
/** Byte offsets from a property's type letter, for a string or raw bytes, and for an array. */
const STRING = { length: 1, data: 5 };
const ARRAY = { count: 1, encoding: 5, packedLength: 9, data: 13 };
/** Sizes by type letter. */
const SCALAR_BYTES: Record<string, number> = { C: 1, Y: 2, I: 4, F: 4, L: 8, D: 8 };
const ARRAY_ITEM_BYTES: Record<string, number> = { b: 1, c: 1, i: 4, f: 4, l: 8, d: 8 };

/**
 * Checks a file's structure, and returns the bytes to give to three's FBXLoader. That loader trusts every length in
 * a file, unpacks without a bound, and does not notice that a file is cut off.
 */
export function checkFbx(bytes: Uint8Array, file: string): ArrayBuffer {
  if (hasSignature(bytes, "Kaydara FBX Binary")) {
    checkBinary(bytes);
    return new Uint8Array(bytes).buffer;
  }
  const text = decodeText(bytes, file, { onLegacyEncoding: () => {} });
  checkText(text);
  // The loader reads a property's numbers as NaN if there are spaces between them.
  const tight = text.replace(/^\t+P: .*/gm, (line) => line.replace(/(?<=\d), +(?=[-\d])/g, ","));
  return new TextEncoder().encode(tight).buffer;
}

function checkBinary(bytes: Uint8Array): void {
  const view = viewOf(bytes);
  const u32 = (at: number): number => view.getUint32(at, true);
  const version = u32(VERSION_OFFSET);
  checkVersion(version);
  const wordBytes = version >= FIRST_64_BIT_VERSION ? 8 : 4;
  const word = (at: number): number => (wordBytes === 8 ? Number(view.getBigUint64(at, true)) : u32(at));
  const packedArrays: { packed: Uint8Array; size: number }[] = [];
  let [unpackedBytes, corners, models] = [0, 0, 0];

  const skipProperty = (at: number, record: string): number => {
    const type = String.fromCharCode(view.getUint8(at));
    if (type === "S" || type === "R") return at + STRING.data + u32(at + STRING.length);
    if (type in SCALAR_BYTES) return at + 1 + SCALAR_BYTES[type];
    if (!(type in ARRAY_ITEM_BYTES)) throw new Error("a property's type is unknown");
    const size = u32(at + ARRAY.count) * ARRAY_ITEM_BYTES[type];
    unpackedBytes += size;
    if (record === "PolygonVertexIndex") corners += u32(at + ARRAY.count);
    checkLimit("triangles", Math.floor(corners / 3));
    checkLimit("unpackedBytes", unpackedBytes);
    if (u32(at + ARRAY.encoding) === 0) return at + ARRAY.data + size;
    const end = at + ARRAY.data + u32(at + ARRAY.packedLength);
    packedArrays.push({ packed: bytes.subarray(at + ARRAY.data, end), size });
    return end;
  };
  const skipRecord = (start: number, depth: number): number => {
    checkLimit("nesting", depth);
    const end = word(start);
    const nameStart = start + 3 * wordBytes + 1;
    let at = nameStart + view.getUint8(nameStart - 1);
    if (end === 0) return at;
    if (end > bytes.length) throw new Error("a record runs past its end");
    const name = String.fromCharCode(...bytes.subarray(nameStart, at)).split("\0")[0];
    checkRecordName(name);
    if (name === "Model") checkLimit("nodes", ++models);
    for (let left = word(start + wordBytes); left > 0; left--) at = skipProperty(at, name);
    while (at < end) at = skipRecord(at, depth + 1);
    if (at !== end) throw new Error("a record has the wrong length");
    return end;
  };

  let at = FIRST_RECORD;
  while (word(at) !== 0) at = skipRecord(at, 1);
  for (const { packed, size } of packedArrays) inflateExactly(packed, size, "zlib");
}

function checkText(text: string): void {
  const version = /FBXVersion: (\d+)/.exec(text)?.[1];
  if (version === undefined) throw new InputError("This is not an FBX file.");
  checkVersion(Number(version));
  let depth = 0;
  for (const [line] of text.matchAll(/^.+/gm)) {
    const content = line.trim();
    if (content.startsWith(";")) continue;
    checkRecordName(/^\w*/.exec(content)?.[0] ?? "");
    if (content.endsWith("{")) checkLimit("nesting", ++depth);
    else if (content === "}") depth--;
  }
  if (depth !== 0 || !/^Connections:/m.test(text)) throw new Error("it ends too early");
}

function checkVersion(version: number): void {
  if (version < OLDEST_VERSION)
    throw new InputError(`FBX version ${version} is too old. Export it as FBX 2011 or later, or as .glb.`);
}

/** The loader uses record names as object keys, so a name such as "__proto__" would pollute a prototype. */
function checkRecordName(name: string): void {
  if (name in Object.prototype) throw new Error(`it has a record named ${JSON.stringify(name)}`);
}
