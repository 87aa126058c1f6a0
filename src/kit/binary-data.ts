import { parse, stringify } from "devalue";
import { isRecord } from "../util/objects.ts";

const TYPED_ARRAYS = {
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
};
/** The length of the text, which comes first. */
const HEADER_BYTES = 4;

/** A typed array's kind, and where its bytes start and end after the text. */
type StoredArray = [kind: keyof typeof TYPED_ARRAYS, start: number, end: number];

/**
 * Plain data as bytes: objects, arrays, Maps, Sets and typed arrays. What is shared stays shared. Typed arrays follow
 * the text as they are, so they cost no parsing. Throws for anything else, such as a function.
 */
export function encodeData(data: unknown): Uint8Array {
  const arrays: Uint8Array[] = [];
  let end = 0;
  const storeArray = (value: unknown): StoredArray | undefined => {
    if (!ArrayBuffer.isView(value)) return undefined;
    const kind = (value as Uint8Array)[Symbol.toStringTag];
    arrays.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    end += value.byteLength;
    return [kind, end - value.byteLength, end];
  };
  const text = new TextEncoder().encode(stringify(data, { storeArray, storeEntries }));
  const bytes = new Uint8Array(HEADER_BYTES + text.length + end);
  new DataView(bytes.buffer).setUint32(0, text.length, true);
  let at = HEADER_BYTES;
  for (const part of [text, ...arrays]) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}

/** devalue refuses an object with the key "__proto__", which a user's data may have. */
function storeEntries(value: unknown): [string, unknown][] | undefined {
  return isRecord(value) && Object.hasOwn(value, "__proto__") ? Object.entries(value) : undefined;
}

/** The data that `encodeData` was given. Each typed array has a buffer of its own. */
export function decodeData(bytes: Uint8Array): unknown {
  const textEnd = HEADER_BYTES + new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true);
  const storeArray = ([kind, start, end]: StoredArray): ArrayBufferView =>
    new TYPED_ARRAYS[kind](new Uint8Array(bytes.subarray(textEnd + start, textEnd + end)).buffer);
  return parse(new TextDecoder().decode(bytes.subarray(HEADER_BYTES, textEnd)), {
    storeArray,
    storeEntries: Object.fromEntries,
  });
}
