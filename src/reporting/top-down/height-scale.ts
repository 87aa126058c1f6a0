import type { Colour } from "../../kit/geometry/surface-colour.ts";
import { summariseHeights } from "../../navigation/floor-heights.ts";
import { areaOf, centreOf, type Polygon } from "../../navigation/polygon.ts";
import { least, most } from "../../util/lists.ts";

/** From the lowest floor to the highest. Blue against orange can be told apart by the colour-blind too. */
const RAMP: readonly Colour[] = [0x4a4fc4, 0x4f8fe6, 0x8ccdea, 0xdcdad1, 0xf6d873, 0xf09a3e, 0xd4553a];
/** A level is flat unless this share of its floor lies more than a step from the commonest height. */
const MIN_SHARE_OFF_LEVEL = 0.01;
/** How many heights stand for the whole floor. */
const SAMPLES = 4096;

/** What the colours of a floor mean, in metres. */
export interface HeightScale {
  /** The commonest height, which has the middle colour. */
  readonly middle: number;
  /** How far above and below that the colours end. */
  readonly reach: number;
}

/** Undefined if the floor is flat. `climb` is the agent's highest step. */
export function chooseHeightScale(floor: readonly Polygon[], climb: number): HeightScale | undefined {
  const areaPerSample = floor.reduce((sum, polygon) => sum + areaOf(polygon), 0) / SAMPLES;
  const heights: number[] = [];
  let area = 0;
  for (const polygon of floor) {
    const height = centreOf(polygon)[1];
    area += areaOf(polygon);
    while (heights.length * areaPerSample < area) heights.push(height);
  }
  if (heights.length === 0) return undefined;
  const middle = summariseHeights(heights).commonest;
  const offLevel = heights.filter((height) => Math.abs(height - middle) > climb);
  if (offLevel.length < MIN_SHARE_OFF_LEVEL * heights.length) return undefined;
  return { middle, reach: roundUp(Math.max(most(heights) - middle, middle - least(heights))) };
}

/** To whole metres, or under a metre to one digit. What is only just over is rounded down. */
function roundUp(length: number): number {
  const unit = Math.min(1, 10 ** Math.floor(Math.log10(length)));
  return Number((Math.ceil(length / unit - 0.25) * unit).toPrecision(6));
}

/** The red (0), green (1) or blue (2) of a height's colour. */
export function channelAt({ middle, reach }: HeightScale, height: number, channel: number): number {
  const place = ((1 + Math.max(-1, Math.min(1, (height - middle) / reach))) / 2) * (RAMP.length - 1);
  const stop = Math.min(RAMP.length - 2, Math.floor(place));
  const from = (RAMP[stop] >> (16 - 8 * channel)) & 255;
  const to = (RAMP[stop + 1] >> (16 - 8 * channel)) & 255;
  return from + (to - from) * (place - stop);
}
