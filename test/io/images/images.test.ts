import { deflateSync } from "node:zlib";
import { encode } from "fast-png";
import jpeg from "jpeg-js";
import { describe, expect, it } from "vitest";
import { crc32 } from "../../../src/io/files/checksum.ts";
import { decodeImage } from "../../../src/io/images/decode-image.ts";
import { encodePng } from "../../../src/io/images/encode-png.ts";

const word = (value) => Buffer.from(Uint32Array.of(value).buffer).reverse();

function png({ width, height, depth = 8, colourType = 0, interlaced = 0, rows, ...extra }) {
  const chunks = {
    IHDR: [...word(width), ...word(height), depth, colourType, 0, 0, interlaced],
    ...extra,
    IDAT: deflateSync(Uint8Array.from(rows.flat())),
    IEND: [],
  };
  const encoded = Object.entries(chunks).flatMap(([type, data]) => {
    const body = Buffer.concat([Buffer.from(type), Buffer.from(data)]);
    return [word(data.length), body, word(crc32(body))];
  });
  return Buffer.concat([Buffer.from("\x89PNG\r\n\x1a\n", "latin1"), ...encoded]);
}
const pixels = (options) => [...decodeImage(png(options), "a.png").data];
const greys = (options) => pixels(options).filter((_, at) => at % 4 === 0);

describe("encodePng", () => {
  it("writes the same bytes as fast-png, also from a view into a larger buffer", () => {
    const data = Uint8Array.from({ length: 8 + 37 * 21 * 4 }, (_, at) => (at * at) >> 5).subarray(8);
    const image = { width: 37, height: 21, data };
    expect(encodePng(image)).toEqual(encode(image));
  });

  it("refuses a size that is empty or does not match the data", () => {
    const data = new Uint8Array(8);
    expect(() => encodePng({ width: 0, height: 1, data })).toThrow("width must be a positive integer");
    expect(() => encodePng({ width: 1, height: 1, data })).toThrow("Found 8, expected 4");
  });
});

describe("decodeImage", () => {
  it.each([
    ["1-bit grey", { depth: 1 }, [0b01000000], [0, 0, 0, 255, 255, 255, 255, 255]],
    ["2-bit grey", { depth: 2 }, [0b01100000], [85, 85, 85, 255, 170, 170, 170, 255]],
    ["4-bit grey, one clear", { depth: 4, tRNS: [0, 2] }, [0x12], [17, 17, 17, 255, 34, 34, 34, 0]],
    ["16-bit grey", { depth: 16 }, [1, 1, 255, 255], [1, 1, 1, 255, 255, 255, 255, 255]],
    ["grey with alpha", { colourType: 4 }, [1, 2, 3, 4], [1, 1, 1, 2, 3, 3, 3, 4]],
    [
      "RGB, one clear",
      { colourType: 2, tRNS: [0, 1, 0, 2, 0, 3] },
      [1, 2, 3, 1, 2, 4],
      [1, 2, 3, 0, 1, 2, 4, 255],
    ],
    [
      "16-bit RGBA",
      { colourType: 6, depth: 16 },
      [1, 2, 3, 4, 5, 6, 7, 8].flatMap((v) => [v, v]),
      [1, 2, 3, 4, 5, 6, 7, 8],
    ],
    [
      "a palette",
      { colourType: 3, depth: 2, PLTE: [1, 2, 3, 4, 5, 6], tRNS: [9] },
      [0b01000000],
      [4, 5, 6, 255, 1, 2, 3, 9],
    ],
  ])("reads %s", (_, options, row, expected) => {
    expect(pixels({ width: 2, height: 1, rows: [[0, ...row]], ...options })).toEqual(expected);
  });

  it("undoes every filter", () => {
    const rows = [
      [1, 10, 10],
      [2, 1, 1],
      [3, 5, 5],
      [4, 1, 1],
    ];
    expect(greys({ width: 2, height: 4, rows })).toEqual([10, 20, 11, 21, 10, 20, 11, 21]);
  });

  it("reads an interlaced picture of less than a byte a pixel", () => {
    const rows = [
      [0, 0x10],
      [0, 0x30],
      [0, 0x20],
      [0, 0x45, 0x60],
    ];
    expect(greys({ width: 3, height: 2, depth: 4, interlaced: 1, rows })).toEqual(
      [1, 2, 3, 4, 5, 6].map((v) => v * 17),
    );
  });

  it("reads what encodePng writes", () => {
    const image = { width: 3, height: 2, data: Uint8Array.from({ length: 24 }, (_, at) => at * 9) };
    expect(decodeImage(encodePng(image), "a.png")).toEqual(image);
  });

  it("reads a JPEG, whatever its name", () => {
    const data = Uint8Array.from({ length: 256 }, (_, at) => [200, 100, 50, 255][at % 4]);
    const image = decodeImage(jpeg.encode({ width: 8, height: 8, data }, 100).data, "a.png");
    expect(Math.max(...image.data.map((value, at) => Math.abs(value - data[at])))).toBeLessThan(3);
    expect(image.data).toHaveLength(256);
  });

  it("refuses a huge picture, a short one and what is no picture", () => {
    expect(() => pixels({ width: 1e5, height: 1e5, rows: [] })).toThrow(
      "a.png: Too large: 10,000,000,000 pixels",
    );
    expect(() => pixels({ width: 2, height: 2, rows: [[0, 1, 2]] })).toThrow(
      "a.png: This picture file is damaged",
    );
    const { data } = jpeg.encode({ width: 8, height: 8, data: new Uint8Array(256) });
    expect(() => decodeImage(data.subarray(0, -3), "a.jpg")).toThrow("its end is missing");
    expect(() => decodeImage(Buffer.from("text"), "a.png")).toThrow("a.png: This is not a PNG");
  });
});
