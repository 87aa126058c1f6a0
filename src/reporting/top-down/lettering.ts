import type { RgbaImage } from "../../io/images/image.ts";
import { type Figure, type Point, paint, stroke } from "./paint.ts";

/**
 * A stroke font, since there is no canvas in Node or in every worker. Each glyph is lines between commas, and each
 * point is two digits: x from 0 to 4, and y from 0 at the top to 6.
 */
const GLYPHS: Readonly<Record<string, string | undefined>> = {
  A: "06 20 46,14 34",
  B: "03 33 44 45 36 06 00 30 41 42 33",
  C: "41 30 10 01 05 16 36 45",
  D: "00 20 42 44 26 06 00",
  E: "40 00 06 46,03 33",
  F: "40 00 06,03 33",
  G: "41 30 10 01 05 16 46 43 23",
  H: "00 06,40 46,03 43",
  I: "10 30,20 26,16 36",
  J: "40 45 36 16 05",
  K: "00 06,40 04,13 46",
  L: "00 06 46",
  M: "06 00 23 40 46",
  N: "06 00 46 40",
  O: "10 30 41 45 36 16 05 01 10",
  P: "06 00 30 41 42 33 03",
  Q: "10 30 41 44 26 16 05 01 10,24 46",
  R: "06 00 30 41 42 33 03,23 46",
  S: "41 30 10 01 02 13 33 44 45 36 16 05",
  T: "00 40,20 26",
  U: "00 05 16 36 45 40",
  V: "00 26 40",
  W: "00 16 22 36 40",
  X: "00 46,40 06",
  Y: "00 23 40,23 26",
  Z: "00 40 06 46",
  0: "20 31 35 26 16 05 01 10 20",
  1: "11 20 26",
  2: "01 10 30 41 42 06 46",
  3: "01 10 30 41 42 33 23,33 44 45 36 16 05",
  4: "36 30 04 44",
  5: "40 00 03 33 44 45 36 06",
  6: "30 10 01 05 16 36 45 44 33 03",
  7: "00 40 16",
  8: "13 02 01 10 30 41 42 33 13 04 05 16 36 45 44 33",
  9: "16 36 45 41 30 10 01 02 13 43",
  "-": "13 33",
  "+": "03 43,21 25",
  _: "06 46",
  ".": "26 26",
  ":": "22 22,25 25",
  "/": "16 30",
  "'": "20 21",
  " ": "",
};

// In the units of the glyphs' points.
const [GLYPH_WIDTH, GLYPH_HEIGHT, ADVANCE] = [4, 6, 5.8];
const STROKE_RADIUS = 0.48;
const HALO_WIDTH = 0.9;
/** In pixels. Smaller letters cannot be read. */
const MIN_HEIGHT = 5.5;
/** In pixels. With less, small letters are lost on pale ground. */
const MIN_HALO_WIDTH = 1.5;
const [INK, HALO] = [0xffffff, 0x14171f];

/**
 * Writes in capitals around `centre`, up to `height` pixels tall and shrunk to fit `maxWidth`.
 * Text that would be too small to read, or has a character that the font lacks, is left out.
 */
export function writeLabel(
  image: RgbaImage,
  text: string,
  centre: Point,
  height: number,
  maxWidth: number,
): void {
  const withoutAccents = text.normalize("NFD").replace(/\p{M}/gu, "");
  const glyphs = [...withoutAccents.toUpperCase()].map((character) => GLYPHS[character]);
  const width = (glyphs.length - 1) * ADVANCE + GLYPH_WIDTH;
  const unit = Math.min(height / GLYPH_HEIGHT, maxWidth / width);
  if (unit * GLYPH_HEIGHT < MIN_HEIGHT || !glyphs.every((glyph) => glyph !== undefined)) return;

  const [left, top] = [centre[0] - (unit * width) / 2, centre[1] - (unit * GLYPH_HEIGHT) / 2];
  const strokes = glyphs.flatMap((glyph, index) =>
    traceGlyph(glyph, [left + index * ADVANCE * unit, top], unit),
  );
  for (const figure of strokes) paint(image, figure, HALO, Math.max(MIN_HALO_WIDTH, HALO_WIDTH * unit));
  for (const figure of strokes) paint(image, figure, INK);
}

function traceGlyph(glyph: string, [left, top]: Point, unit: number): Figure[] {
  return glyph.split(",").flatMap((line) => {
    const points = line.split(" ").map(([x, y]): Point => [left + Number(x) * unit, top + Number(y) * unit]);
    return points.slice(1).map((to, at) => stroke(points[at], to, STROKE_RADIUS * unit));
  });
}
