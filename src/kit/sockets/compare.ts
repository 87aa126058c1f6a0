import { type DistanceField, distanceField } from "./distance-field.ts";
import type { Matching } from "./matching.ts";
import { densityFor, type Outline } from "./outline.ts";
import { OutlineIndex } from "./outline-index.ts";

/** The share of an outline that may differ in shape or colour, under every method but "outline". */
const MAX_STRAY_SHARE = 0.1;
/** This length, in cell widths, may differ however short the outline is: the tip of a leaf, say. */
const SPECK_LENGTH = 0.05;
/** Trim, such as a frame or roof tiles, lies within this many tolerances of the surface that it is fixed to. */
const TRIM_TOLERANCES = 3;
/** An outline with trim has more than this many times the dots of the plain one. */
const MIN_TRIM_RATIO = 1.25;
/** Just under 1, so that an offset of exactly the tolerance never matches, however Float32 rounds it. */
const TOLERANCE_MARGIN = 0.999;
/** How far a mark may extend from its first dot, in cell widths. */
const MAX_MARK_SIZE = 1 / 8;

/** An outline's distance field, reaching as far as `isSameOutline` looks. */
export function fieldFor(outline: Outline, { tolerance }: Matching): DistanceField {
  return distanceField(outline, TRIM_TOLERANCES * tolerance);
}

/** An empty index, reaching as far as `isSameOutline` looks. */
export function indexFor<Item>({ tolerance }: Matching): OutlineIndex<Item> {
  return new OutlineIndex(TRIM_TOLERANCES * tolerance);
}

/** How many of an outline's dots may lie off another that counts as the same. */
export function maxStrayDots({ u }: Outline, { method, tolerance }: Matching): number {
  return method === "outline"
    ? 0
    : Math.max(MAX_STRAY_SHARE * u.length, SPECK_LENGTH * densityFor(tolerance));
}

/** Whether two outlines count as the same. */
export function isSameOutline(a: DistanceField, b: DistanceField, matching: Matching): boolean {
  const { method, tolerance } = matching;
  const liesOn = (from: DistanceField, to: DistanceField, reach: number, inColour: boolean): boolean => {
    const limit = maxStrayDots(from.outline, matching);
    return (
      countStrays(from.outline, to, reach, inColour ? matching.colourTolerance : Infinity, limit) <= limit
    );
  };
  const isTrimmed = (plain: DistanceField, trimmed: DistanceField): boolean =>
    method !== "outline" &&
    trimmed.outline.u.length > plain.outline.u.length * MIN_TRIM_RATIO &&
    liesOn(trimmed, plain, TRIM_TOLERANCES * tolerance, false);
  const reach = tolerance * TOLERANCE_MARGIN;
  const [plainer, richer] = a.outline.u.length <= b.outline.u.length ? [a, b] : [b, a];
  return (
    liesOn(plainer, richer, reach, true) &&
    (liesOn(richer, plainer, reach, true) || isTrimmed(plainer, richer))
  );
}

/** Whether an outline is a small figure, such as modellers put on a blank face to label it. */
export function isMark({ u, v }: Outline, { method, tolerance }: Matching): boolean {
  const isSmall = (values: Float32Array): boolean =>
    values.every((at) => Math.abs(at - values[0]) <= MAX_MARK_SIZE);
  return method === "slice" && u.length >= SPECK_LENGTH * densityFor(tolerance) && isSmall(u) && isSmall(v);
}

/** Whether `face` shows all of a mark. */
export function bearsMark(face: DistanceField, mark: DistanceField, matching: Matching): boolean {
  return countStrays(mark.outline, face, matching.tolerance, matching.colourTolerance, 0) === 0;
}

/** How many dots have no dot of their colour in `other` within `reach`. Stops counting once past `limit`. */
export function countStrays(
  { u, v, colours }: Outline,
  other: DistanceField,
  reach: number,
  colourTolerance: number,
  limit: number,
): number {
  let strays = 0;
  // Striding reaches every part of the outline early, so that a mismatch shows early.
  const stride = 16;
  for (let first = 0; first < stride; first++) {
    for (let dot = first; dot < u.length; dot += stride) {
      if (other.distanceTo(u[dot], v[dot], colours[dot], colourTolerance) > reach && ++strays > limit)
        return strays;
    }
  }
  return strays;
}
