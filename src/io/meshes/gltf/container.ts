import { BufferUtils, type GLTF } from "@gltf-transform/core";
import { InputError } from "../../../errors/input-error.ts";
import { hasSignature, viewOf } from "../../files/bytes.ts";
import { endingOf } from "../../files/paths.ts";
import { parseJson } from "../../text/parse-json.ts";

export interface GltfContainer {
  readonly json: GLTF.IGLTF;
  /** A .glb's own buffer. */
  readonly binary?: Uint8Array;
}

/** The `format` in the extras of a scene that `exportGlb` wrote. */
export const EXPORTED_LEVEL = "levelwave-level";

const HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;
/** "glTF", "JSON" and "BIN" as little-endian numbers. */
const MAGIC = 0x46546c67;
const JSON_CHUNK = 0x4e4f534a;
const BINARY_CHUNK = 0x004e4942;
const SPACE = 0x20;

/** Splits a .glb, or parses a .gltf. The content decides which it is, since people rename one to the other. */
export function openGltf(bytes: Uint8Array, file: string): GltfContainer {
  const isBinary = hasSignature(bytes, "glTF");
  if (!isBinary && endingOf(file) === ".glb" && !hasSignature(bytes, "{"))
    throw new InputError('This is not a .glb file: it does not start with "glTF".');
  const container = isBinary ? splitGlb(bytes) : { json: parseJson(bytes, file).value as GLTF.IGLTF };
  const version: unknown = container.json?.asset?.version;
  if (version === undefined)
    throw new InputError('This is not a glTF file: it has no "asset" with a "version".');
  if (Math.floor(Number(version)) !== 2) throw unsupportedVersion(version);
  container.json.asset.version = "2.0";
  return container;
}

export function packGlb(json: GLTF.IGLTF, binary?: Uint8Array): Uint8Array {
  const header = (...words: number[]): Uint8Array => new Uint8Array(Uint32Array.from(words).buffer);
  const chunk = (type: number, data: Uint8Array): Uint8Array[] => [header(data.length, type), data];
  const pieces = chunk(JSON_CHUNK, BufferUtils.pad(new TextEncoder().encode(JSON.stringify(json)), SPACE));
  if (binary?.length) pieces.push(...chunk(BINARY_CHUNK, BufferUtils.pad(binary)));
  const length = pieces.reduce((sum, piece) => sum + piece.length, HEADER_BYTES);
  return BufferUtils.concat([header(MAGIC, 2, length), ...pieces]);
}

function splitGlb(bytes: Uint8Array): GltfContainer {
  const view = viewOf(bytes);
  const [version, length] = [view.getUint32(4, true), view.getUint32(8, true)];
  if (version !== 2) throw unsupportedVersion(version);
  if (length > bytes.length)
    throw new InputError(`The file is cut off: it has ${bytes.length} of its ${length} bytes.`);
  const chunkAt = (at: number): Uint8Array => {
    const end = at + CHUNK_HEADER_BYTES + view.getUint32(at, true);
    if (end > bytes.length) throw new Error("a chunk runs past its end");
    return bytes.subarray(at + CHUNK_HEADER_BYTES, end);
  };
  const text = chunkAt(HEADER_BYTES);
  const next = HEADER_BYTES + CHUNK_HEADER_BYTES + text.length;
  return {
    // Some exporters pad with zeros where the specification asks for spaces.
    json: JSON.parse(new TextDecoder().decode(text).replaceAll("\0", " ")),
    binary: hasSignature(bytes, "BIN", next + 4) ? chunkAt(next) : undefined,
  };
}

function unsupportedVersion(version: unknown): InputError {
  return new InputError(`glTF version ${JSON.stringify(version)} is not supported. Export it as glTF 2.0.`);
}
