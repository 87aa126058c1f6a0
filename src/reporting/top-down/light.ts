import type { RgbaImage } from "../../io/images/image.ts";
import { NO_SURFACE, type Relief, SUN } from "./relief.ts";

/** Red, green and blue. They add up to about 1 on level ground, so that it keeps its own colour. */
const SKYLIGHT = [0.62, 0.65, 0.73];
const SUNLIGHT = [0.4, 0.36, 0.26];
/** How far the foot of a wall darkens the ground, in cells. */
const OCCLUSION_REACH = 0.12;
/** Ground that is this many cells below its surroundings gets the full occlusion, which takes this share of light. */
const OCCLUSION_DEPTH = 0.5;
const OCCLUSION_STRENGTH = 0.3;
/** The difference in height over which an outline fades in: in cells, but no less than so many pixels' width. */
const OUTLINED_STEP = 0.15;
const MIN_OUTLINED_STEP_PIXELS = 4;
/** A difference of less than this share of that gets no outline. */
const OUTLINE_THRESHOLD = 0.2;
/** The share of light that a full outline takes. */
const OUTLINE_STRENGTH = 0.55;
/** The depth below a shadow's top, in pixels' widths, over which the shadow fades in. */
const PENUMBRA_PIXELS = 6;

/** Lights a relief, and averages each two by two of its pixels. `cell` is a cell's width in metres. */
export function lightRelief(relief: Relief, cell: number): RgbaImage {
  const { heights, colours, sunlight, viewport } = relief;
  const { width, height, pixelsPerMetre } = viewport;
  const shadows = shadowHeights(relief);
  const ground = fillEmptyPixels(heights);
  const reach = Math.max(1, Math.round(OCCLUSION_REACH * cell * pixelsPerMetre));
  const surroundings = boxBlur(boxBlur(ground, width, 1, reach), height, width, reach);
  const penumbra = PENUMBRA_PIXELS / pixelsPerMetre;
  const step = Math.max(OUTLINED_STEP * cell, MIN_OUTLINED_STEP_PIXELS / pixelsPerMetre);

  const sums = new Float32Array(width * height);
  for (let z = 0, pixel = 0; z < height; z++) {
    for (let x = 0; x < width; x++, pixel++) {
      const y = heights[pixel];
      if (y === NO_SURFACE) continue;
      const tallest = Math.max(
        heights[x > 0 ? pixel - 1 : pixel],
        heights[x + 1 < width ? pixel + 1 : pixel],
        heights[z > 0 ? pixel - width : pixel],
        heights[z + 1 < height ? pixel + width : pixel],
      );
      const outline = 1 - OUTLINE_STRENGTH * clamp01((tallest - y) / step - OUTLINE_THRESHOLD);
      const exposure =
        outline * (1 - OCCLUSION_STRENGTH * clamp01((surroundings[pixel] - y) / (OCCLUSION_DEPTH * cell)));
      const sun = (Math.max(0, sunlight[pixel]) / SUN[1]) * (1 - clamp01((shadows[pixel] - y) / penumbra));
      const at = ((z >> 1) * (width >> 1) + (x >> 1)) * 4;
      for (let channel = 0; channel < 3; channel++) {
        const own = (colours[pixel] >> (16 - 8 * channel)) & 255;
        sums[at + channel] += own * exposure * (SKYLIGHT[channel] + sun * SUNLIGHT[channel]);
      }
      sums[at + 3]++;
    }
  }

  const data = new Uint8ClampedArray(sums.length);
  for (let at = 0; at < data.length; at += 4) {
    for (let channel = 0; channel < 3; channel++) data[at + channel] = sums[at + channel] / sums[at + 3];
    data[at + 3] = (sums[at + 3] * 255) / 4;
  }
  return { width: width >> 1, height: height >> 1, data: new Uint8Array(data.buffer) };
}

/** Up to what height each pixel lies in shadow. The sun shines along the diagonal, so one sweep finds it. */
function shadowHeights({ heights, viewport: { width, height, pixelsPerMetre } }: Relief): Float32Array {
  const fall = SUN[1] / -SUN[0] / pixelsPerMetre;
  const shadows = new Float32Array(heights.length).fill(NO_SURFACE);
  for (let z = 1; z < height; z++) {
    for (let x = 1, pixel = z * width + 1; x < width; x++, pixel++)
      shadows[pixel] = Math.max(heights[pixel - width - 1], shadows[pixel - width - 1]) - fall;
  }
  return shadows;
}

/** The heights, with the lowest of them where there is no surface. */
function fillEmptyPixels(heights: Float32Array): Float32Array {
  let lowest = Number.POSITIVE_INFINITY;
  for (const y of heights) if (y < lowest && y !== NO_SURFACE) lowest = y;
  const filled = heights.slice();
  for (let pixel = 0; pixel < filled.length; pixel++) if (filled[pixel] < lowest) filled[pixel] = lowest;
  return filled;
}

/** A box blur along lines of `length` values that lie `stride` apart. */
function boxBlur(values: Float32Array, length: number, stride: number, reach: number): Float32Array {
  const result = new Float32Array(values.length);
  for (let line = 0; line < values.length / length; line++) {
    const start = stride === 1 ? line * length : line;
    const at = (place: number): number => values[start + Math.min(length - 1, Math.max(0, place)) * stride];
    let sum = 0;
    for (let place = -reach; place <= reach; place++) sum += at(place);
    for (let place = 0; place < length; place++) {
      result[start + place * stride] = sum / (2 * reach + 1);
      sum += at(place + reach + 1) - at(place - reach);
    }
  }
  return result;
}

function clamp01(value: number): number {
  return value > 0 ? Math.min(1, value) : 0;
}
