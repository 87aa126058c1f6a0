import { type DistanceField, distanceField } from "./distance-field.ts";
import type { Matching } from "./matching.ts";
import { densityFor, type Outline } from "./outline.ts";
import { OutlineIndex } from "./outline-index.ts";

/** The share of an outline that the tolerant methods let stray, in shape or in colour. */
const FORGIVEN_SHARE = 0.1;
/** Stray bits up to this length, in cell widths, are forgiven however short the outline: a leaf's tip. */
const SPECK = 0.05;
/** Trim, such as a frame or roof tiles, lies within this many tolerances of the surface that it is fixed to. */
const TRIM = 3;
const MARK_SIZE = 1 / 8;

export function fieldFor(outline: Outline, { tolerance }: Matching): DistanceField {
  return distanceField(outline, TRIM * tolerance);
}

export function indexFor<Item>({ tolerance }: Matching): OutlineIndex<Item> {
  return new OutlineIndex(TRIM * tolerance);
}

/** How many of an outline's dots may lie off another that counts as the same. */
export function forgivenDots({ u }: Outline, { method, tolerance }: Matching): number {
  return method === "outline" ? 0 : Math.max(FORGIVEN_SHARE * u.length, SPECK * densityFor(tolerance));
}

/** Whether two outlines count as the same. */
export function isSameOutline(a: DistanceField, b: DistanceField, matching: Matching): boolean {
  const { method, tolerance } = matching;
  const liesOn = (from: DistanceField, to: DistanceField, reach: number, inColour: boolean): boolean => {
    const limit = forgivenDots(from.outline, matching);
    return (
      countStrays(from.outline, to, reach, inColour ? matching.colourTolerance : Infinity, limit) <= limit
    );
  };
  const isTrimmed = (plain: DistanceField, trimmed: DistanceField): boolean =>
    method !== "outline" &&
    trimmed.outline.u.length > plain.outline.u.length * 1.25 &&
    liesOn(trimmed, plain, TRIM * tolerance, false);
  // Float32 rounding must not decide for an offset of exactly the tolerance.
  const reach = tolerance * 0.999;
  const [plainer, richer] = a.outline.u.length <= b.outline.u.length ? [a, b] : [b, a];
  return (
    liesOn(plainer, richer, reach, true) &&
    (liesOn(richer, plainer, reach, true) || isTrimmed(plainer, richer))
  );
}

/** Whether an outline is a small figure, such as modellers put on a blank face to label it. */
export function isMark({ u, v }: Outline, { method, tolerance }: Matching): boolean {
  const isSmall = (values: Float32Array): boolean =>
    values.every((at) => Math.abs(at - values[0]) <= MARK_SIZE);
  return method === "slice" && u.length >= SPECK * densityFor(tolerance) && isSmall(u) && isSmall(v);
}

/** Whether `face` shows all of a mark. */
export function bearsMark(face: DistanceField, mark: DistanceField, matching: Matching): boolean {
  return countStrays(mark.outline, face, matching.tolerance, matching.colourTolerance, 0) === 0;
}

/** How many dots have none of their colour within `reach`. Stops counting once there are more than `limit`. */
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
