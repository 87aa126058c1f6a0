import type { RgbaImage } from "../../io/images/image.ts";
import { OUTLINE_COLOUR } from "./draw-markers.ts";
import { channelAt, type HeightScale } from "./height-scale.ts";
import { writeLabel } from "./lettering.ts";
import { convex, type Figure, type Point, paint, tint } from "./paint.ts";
import { penSize } from "./viewport.ts";

/** The height of the letters, in pen units, and at least in pixels. */
const LETTERS = { pens: 3.2, pixels: 6 };
// In the letters' height.
const [WIDTH, HEIGHT, PADDING, BAR_HEIGHT] = [15, 3.6, 0.6, 0.8];
const LABEL_WIDTH = 5.2;
const PLATE_OPACITY = 0.8;

/** Draws the colours and their heights in the corner that has the fewest of the `avoided` points, if there is room. */
export function drawLegend(image: RgbaImage, scale: HeightScale, avoided: readonly Point[]): void {
  const unit = Math.max(LETTERS.pixels, LETTERS.pens * penSize(image));
  const [width, height, padding] = [WIDTH, HEIGHT, PADDING].map((size) => Math.round(size * unit));
  if (2 * width > image.width || 2 * height > image.height) return;
  const hidden = ([left, top]: Point): number =>
    avoided.filter(([x, y]) => x >= left && x <= left + width && y >= top && y <= top + height).length;
  const [left, top] = [image.height - height, 0]
    .flatMap((y) => [0, image.width - width].map((x): Point => [x, y]))
    .reduce((best, corner) => (hidden(corner) < hidden(best) ? corner : best));

  tint(image, rectangle(left, top, width, height), OUTLINE_COLOUR, PLATE_OPACITY);
  const length = width - 2 * padding;
  for (let x = 0; x < length; x++) {
    const at = scale.middle + scale.reach * ((2 * x) / (length - 1) - 1);
    const colour = [0, 1, 2].reduce(
      (sum, channel) => 256 * sum + Math.round(channelAt(scale, at, channel)),
      0,
    );
    paint(image, rectangle(left + padding + x, top + padding, 1, Math.round(BAR_HEIGHT * unit)), colour);
  }
  const inset = (LABEL_WIDTH * unit) / 2;
  const labels = [
    [`-${scale.reach} m`, inset],
    ["0", width / 2],
    [`+${scale.reach} m`, width - inset],
  ] as const;
  for (const [text, x] of labels)
    writeLabel(image, text, [left + x, top + height - padding - unit / 2], unit, 2 * inset);
}

function rectangle(left: number, top: number, width: number, height: number): Figure {
  return convex([
    [left, top],
    [left + width, top],
    [left + width, top + height],
    [left, top + height],
  ]);
}
