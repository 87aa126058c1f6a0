import type { RgbaImage } from "../../io/images/image.ts";
import type { Agent } from "../../kit/agent.ts";
import { findNearestFromAbove, type Polygon } from "../../navigation/polygon.ts";
import { channelAt, type HeightScale } from "./height-scale.ts";
import { NO_SURFACE, type Relief } from "./relief.ts";

/** In agent radii: how far from the navmesh floor is coloured. Under a roof it is less, so that thin walls remain. */
const MARGIN = { open: 2.5, covered: 0.8 };
/** What is not floor becomes this red, green and blue, plus this share of its own brightness. */
const MUTED_COLOUR = [26, 29, 38];
const MUTED_BRIGHTNESS = 0.26;
/** The share of a floor's colour that depends on how bright it is drawn, so that steps and shadows still show. */
const SHADING = 0.22;
/** The brightness, of 255, from which a floor has its full colour. */
const FULL_BRIGHTNESS = 190;
/** Floor under a roof is hatched with stripes of this share of its colour, and this many pixels of the relief wide. */
const HATCH = { share: 0.72, width: 3, period: 10 };

/** Colours the floor by its height, also under roofs, and mutes everything else. */
export function colourHeights(
  { data, width, height }: RgbaImage,
  relief: Relief,
  floor: readonly Polygon[],
  scale: HeightScale,
  agent: Agent,
): void {
  const heights = drawFloor(relief, floor, agent);
  const sums = new Float32Array(3);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      const brightness = 0.3 * data[at] + 0.59 * data[at + 1] + 0.11 * data[at + 2];
      const lit = 1 - SHADING * Math.max(0, 1 - brightness / FULL_BRIGHTNESS);
      sums.fill(0);
      // The relief has two by two pixels for each of the picture's.
      for (let corner = 0; corner < 4; corner++) {
        const column = 2 * x + (corner & 1);
        const row = 2 * y + (corner >> 1);
        const pixel = row * 2 * width + column;
        const isCovered = relief.heights[pixel] > heights[pixel] + agent.height;
        const isStripe = (column + row) % HATCH.period < HATCH.width;
        const share = isCovered ? (1 - SHADING / 2) * (isStripe ? HATCH.share : 1) : lit;
        for (let channel = 0; channel < 3; channel++) {
          sums[channel] +=
            heights[pixel] === NO_SURFACE
              ? MUTED_COLOUR[channel] + MUTED_BRIGHTNESS * brightness
              : share * channelAt(scale, heights[pixel], channel);
        }
      }
      for (let channel = 0; channel < 3; channel++) data[at + channel] = Math.round(sums[channel] / 4);
    }
  }
}

/** The height of the topmost floor at each pixel of the relief. It reaches to the walls, and leaves out what stands on it. */
function drawFloor(relief: Relief, floor: readonly Polygon[], agent: Agent): Float32Array {
  const { left, top, pixelsPerMetre, width, height } = relief.viewport;
  const heights = new Float32Array(width * height).fill(NO_SURFACE);
  const gaps = new Float32Array(width * height);
  const [open, covered] = [MARGIN.open * agent.radius, MARGIN.covered * agent.radius];
  const foot = new Float64Array(3);
  for (const { vertices } of floor) {
    const pixelsAlong = (axis: number, start: number, count: number): number[] => {
      const values = vertices.map((vertex) => vertex[axis] - start);
      const ends = [Math.min(...values) - open, Math.max(...values) + open];
      return ends.map((end) => Math.max(0, Math.min(count - 1, Math.floor(end * pixelsPerMetre))));
    };
    const [[firstX, lastX], [firstZ, lastZ]] = [pixelsAlong(0, left, width), pixelsAlong(2, top, height)];
    const highest = Math.max(...vertices.map((vertex) => vertex[1]));
    for (let z = firstZ; z <= lastZ; z++) {
      for (let x = firstX, pixel = z * width + x; x <= lastX; x++, pixel++) {
        if (gaps[pixel] === 0 && highest < heights[pixel] + agent.height) continue;
        const [metresX, metresZ] = [left + (x + 0.5) / pixelsPerMetre, top + (z + 0.5) / pixelsPerMetre];
        const gap = Math.sqrt(findNearestFromAbove(vertices, metresX, metresZ, foot));
        const isSeen = Math.abs(relief.heights[pixel] - foot[1]) <= agent.climb;
        // Beyond a ledge, what is seen lies lower.
        if (gap > (isSeen ? open : relief.heights[pixel] > foot[1] ? covered : 0)) continue;
        const rise = foot[1] - heights[pixel];
        if (Math.abs(rise) < agent.height ? gap >= gaps[pixel] : rise < 0) continue;
        heights[pixel] = isSeen ? relief.heights[pixel] : foot[1];
        gaps[pixel] = gap;
      }
    }
  }
  return heights;
}
