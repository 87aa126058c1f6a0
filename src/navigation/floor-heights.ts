/** The share of a floor, at the top and at the bottom, that its range of heights leaves out. */
const OUTLIERS = 0.05;
/** In metres: floor within a band of heights this wide is on one level. */
const LEVEL_BAND = 0.5;

/** How high a floor lies, in metres. */
export interface FloorHeights {
  /** The 5th and 95th percentiles, by area. */
  readonly low: number;
  readonly high: number;
  /** The middle of the fullest half-metre band of heights, and that band's share of the floor. */
  readonly commonest: number;
  readonly onOneLevel: number;
}

/** Of heights that each stand for the same area. There must be at least one. */
export function summariseHeights(heights: ArrayLike<number>): FloorHeights {
  const sorted = Float64Array.from(heights).sort();
  let [start, count] = [0, 0];
  for (let first = 0, last = 0; last < sorted.length; last++) {
    while (sorted[last] - sorted[first] > LEVEL_BAND) first++;
    if (last - first < count) continue;
    start = first;
    count = last - first + 1;
  }
  const at = (share: number): number => sorted[Math.round(share * (sorted.length - 1))];
  return {
    low: at(OUTLIERS),
    high: at(1 - OUTLIERS),
    commonest: sorted[start + (count >> 1)],
    onOneLevel: count / sorted.length,
  };
}
