// Our own decoder, because both fast-png and image-in-browser unpack without a bound (the latter takes over 500 MB
// for a file of 200 kB) and both get some pictures of fewer than 8 bits wrong. It is 8 kB minified, against
// image-in-browser's 255 kB.
import { BufferUtils } from "@gltf-transform/core";
import { viewOf } from "../files/bytes.ts";
import { crc32 } from "../files/checksum.ts";
import { inflateExactly } from "../files/inflate.ts";
import { PNG_SIGNATURE, type RgbaImage } from "./image.ts";

/** A chunk is its length and its type, then its content, then a checksum of type and content. */
const CHUNK_HEADER_BYTES = 8;
const CHECKSUM_BYTES = 4;
/** The filters that a row can have, besides 0 for none. */
const [SUB, UP, AVERAGE, PAETH] = [1, 2, 3, 4];
/** The colour type of a picture with a palette. */
const INDEXED = 3;
const RGBA = 6;
/** The number of channels by colour type: grey, RGB, indexed, grey with alpha, RGBA. */
const CHANNELS: Record<number, number> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };

type InterlacePass = readonly [left: number, top: number, stepX: number, stepY: number];
const WHOLE: readonly InterlacePass[] = [[0, 0, 1, 1]];
const ADAM7: readonly InterlacePass[] = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

interface PngChunks {
  readonly header: Uint8Array;
  readonly palette?: Uint8Array;
  readonly transparency?: Uint8Array;
  readonly pixels: Uint8Array[];
}

/** The chunks that make up the picture. Throws if one is damaged or the end is missing. */
export function readPngChunks(bytes: Uint8Array): PngChunks {
  const view = viewOf(bytes);
  const chunks = new Map<string, Uint8Array>();
  const pixels: Uint8Array[] = [];
  for (let at = PNG_SIGNATURE.length; !chunks.has("IEND"); ) {
    const end = at + CHUNK_HEADER_BYTES + view.getUint32(at);
    const type = String.fromCharCode(...bytes.subarray(at + 4, at + CHUNK_HEADER_BYTES));
    // The type of a chunk that the picture cannot do without starts with a capital.
    const isCritical = type[0] < "a";
    if (isCritical && crc32(bytes.subarray(at + 4, end)) !== view.getUint32(end))
      throw new Error("a checksum is wrong");
    if (type === "IDAT") pixels.push(bytes.subarray(at + CHUNK_HEADER_BYTES, end));
    else if (!chunks.has(type)) chunks.set(type, bytes.subarray(at + CHUNK_HEADER_BYTES, end));
    at = end + CHECKSUM_BYTES;
  }
  const header = chunks.get("IHDR");
  if (header?.byteOffset !== bytes.byteOffset + PNG_SIGNATURE.length + CHUNK_HEADER_BYTES)
    throw new Error("it does not start with its header");
  if (pixels.length === 0) throw new Error("it has no pixels");
  return { header, palette: chunks.get("PLTE"), transparency: chunks.get("tRNS"), pixels };
}

export function decodePng(bytes: Uint8Array): RgbaImage {
  const chunks = readPngChunks(bytes);
  const [width, height] = [0, 4].map((at) => viewOf(chunks.header).getUint32(at));
  const [depth, colourType, , , interlaced] = chunks.header.subarray(8);
  const bitsPerPixel = depth * CHANNELS[colourType];
  if (!bitsPerPixel || ![1, 2, 4, 8, 16].includes(depth)) throw new Error("its colour type is unknown");

  const passes = (interlaced ? ADAM7 : WHOLE).map((pass) => {
    const columns = Math.ceil((width - pass[0]) / pass[2]);
    const rows = columns > 0 ? Math.ceil((height - pass[1]) / pass[3]) : 0;
    return { pass, columns, rows, rowBytes: Math.ceil((columns * bitsPerPixel) / 8) };
  });
  const size = passes.reduce((sum, { rows, rowBytes }) => sum + rows * (1 + rowBytes), 0);
  const filtered = inflateExactly(BufferUtils.concat(chunks.pixels), size, "zlib");

  const data = new Uint8Array(width * height * 4);
  const writePixel = pixelWriter(chunks, depth, colourType, data);
  let at = 0;
  for (const { pass, columns, rows, rowBytes } of passes) {
    const [left, top, stepX, stepY] = pass;
    let above: Uint8Array = new Uint8Array(rowBytes);
    for (let y = 0; y < rows; y++, at += 1 + rowBytes) {
      const row = filtered.subarray(at + 1, at + 1 + rowBytes);
      unfilter(filtered[at], row, above, Math.ceil(bitsPerPixel / 8));
      const start = ((top + y * stepY) * width + left) * 4;
      if (depth === 8 && colourType === RGBA && stepX === 1) data.set(row, start);
      else for (let x = 0; x < columns; x++) writePixel(row, x, start + x * stepX * 4);
      above = row;
    }
  }
  return { width, height, data };
}

function unfilter(filter: number, row: Uint8Array, above: Uint8Array, pixelBytes: number): void {
  if (filter > PAETH) throw new Error("a row's filter is unknown");
  for (let at = 0; filter > 0 && at < row.length; at++) {
    const left = at < pixelBytes ? 0 : row[at - pixelBytes];
    if (filter === SUB) row[at] += left;
    else if (filter === UP) row[at] += above[at];
    else if (filter === AVERAGE) row[at] += (left + above[at]) >> 1;
    else row[at] += paeth(left, above[at], at < pixelBytes ? 0 : above[at - pixelBytes]);
  }
}

/** PNG's Paeth predictor: whichever of the three neighbours is nearest to `left + above - corner`. */
function paeth(left: number, above: number, corner: number): number {
  const toLeft = Math.abs(above - corner);
  const toAbove = Math.abs(left - corner);
  const toCorner = Math.abs(left + above - 2 * corner);
  if (toLeft <= toAbove && toLeft <= toCorner) return left;
  return toAbove <= toCorner ? above : corner;
}

/** A function that copies pixel `x` of an unfiltered row to `data[to]` as RGBA. */
function pixelWriter(
  { palette, transparency }: PngChunks,
  depth: number,
  colourType: number,
  data: Uint8Array,
): (row: Uint8Array, x: number, to: number) => void {
  const greatest = 2 ** depth - 1;
  const sample = (row: Uint8Array, index: number): number => {
    if (depth === 16) return (row[2 * index] << 8) | row[2 * index + 1];
    return (row[(index * depth) >> 3] >> (8 - depth - ((index * depth) & 7))) & greatest;
  };
  if (colourType === INDEXED) {
    if (!palette) throw new Error("its palette is missing");
    return (row, x, to) => {
      const index = sample(row, x);
      for (let channel = 0; channel < 3; channel++) data[to + channel] = palette[3 * index + channel];
      data[to + 3] = transparency?.[index] ?? 255;
    };
  }
  const channels = CHANNELS[colourType];
  const scale = 255 / greatest;
  const clearColour = transparency && viewOf(transparency);
  if (depth === 8 && channels === 3 && !clearColour) {
    return (row, x, to) => {
      for (let channel = 0; channel < 3; channel++) data[to + channel] = row[3 * x + channel];
      data[to + 3] = 255;
    };
  }
  return (row, x, to) => {
    let isClear = clearColour !== undefined;
    for (let channel = 0; channel < 3; channel++) {
      const source = channels < 3 ? 0 : channel;
      const value = sample(row, x * channels + source);
      data[to + channel] = value * scale + 0.5;
      isClear &&= value === clearColour?.getUint16(2 * source);
    }
    if (channels % 2 === 0) data[to + 3] = sample(row, (x + 1) * channels - 1) * scale + 0.5;
    else data[to + 3] = isClear ? 0 : 255;
  };
}
