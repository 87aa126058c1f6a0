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
/** A typed array starts at a multiple of this, so that it can be read where it lies. */
const ALIGNMENT = 8;

/** A typed array's kind, and where its bytes start and end after the text. */
type StoredArray = [kind: keyof typeof TYPED_ARRAYS, start: number, end: number];

/**
 * Plain data as bytes: objects, arrays, Maps, Sets and typed arrays. What is shared stays shared. Typed arrays follow
 * the text as they are, so they cost no parsing. Throws for anything else, such as a function.
 */
export function encodeData(data: unknown): Uint8Array {
  const arrays: [start: number, bytes: Uint8Array][] = [];
  let end = 0;
  const storeArray = (value: unknown): StoredArray | undefined => {
    if (!ArrayBuffer.isView(value)) return undefined;
    const start = aligned(end);
    arrays.push([start, new Uint8Array(value.buffer, value.byteOffset, value.byteLength)]);
    end = start + value.byteLength;
    return [(value as Uint8Array)[Symbol.toStringTag], start, end];
  };
  const text = new TextEncoder().encode(stringify(data, { storeArray, storeEntries }));
  const arraysStart = aligned(HEADER_BYTES + text.length);
  const bytes = new Uint8Array(arraysStart + end);
  new DataView(bytes.buffer).setUint32(0, text.length, true);
  bytes.set(text, HEADER_BYTES);
  for (const [start, array] of arrays) bytes.set(array, arraysStart + start);
  return bytes;
}

function aligned(offset: number): number {
  return Math.ceil(offset / ALIGNMENT) * ALIGNMENT;
}

/** devalue refuses an object with the key "__proto__", which a user's data may have. */
function storeEntries(value: unknown): [string, unknown][] | undefined {
  return isRecord(value) && Object.hasOwn(value, "__proto__") ? Object.entries(value) : undefined;
}

/** The data that `encodeData` was given. Its typed arrays lie within `given`, unless each is to have its own buffer. */
export function decodeData(given: Uint8Array, { ownBuffers = false } = {}): unknown {
  const bytes = given.byteOffset % ALIGNMENT === 0 ? given : new Uint8Array(given);
  const buffer = bytes.buffer as ArrayBuffer;
  const textEnd = HEADER_BYTES + new DataView(buffer, bytes.byteOffset).getUint32(0, true);
  const arraysStart = bytes.byteOffset + aligned(textEnd);
  const storeArray = ([name, start, end]: StoredArray): ArrayBufferView => {
    const kind = TYPED_ARRAYS[name];
    const array = new kind(buffer, arraysStart + start, (end - start) / kind.BYTES_PER_ELEMENT);
    return ownBuffers ? array.slice() : array;
  };
  return parse(new TextDecoder().decode(bytes.subarray(HEADER_BYTES, textEnd)), {
    storeArray,
    storeEntries: Object.fromEntries,
  });
}
