import { type CutSegment, connectedPieces, segmentLength } from "./cut.ts";

/** How far the two sides of one surface may lie apart after rounding, in cell widths. */
const GAP = 0.0025;
/** A shorter segment need not be doubled for its piece to count as doubled. */
const MIN_TESTED_LENGTH = 4 * GAP;
/** If none of this many longest segments is doubled, the cut is taken to have no doubles. */
const QUICK_TEST_COUNT = 8;

/**
 * Exporters make a surface two-sided by repeating its triangles with reversed winding, which leaves no inside and
 * no outside. Of every piece that is doubled throughout, keeps the segments that face outwards.
 */
export function withoutDoubles(segments: CutSegment[]): CutSegment[] {
  const longest = segments.toSorted((a, b) => segmentLength(b) - segmentLength(a)).slice(0, QUICK_TEST_COUNT);
  if (!longest.some((segment) => isRetraced(segment, segments))) return segments;
  return connectedPieces(segments, GAP).flatMap((piece) =>
    piece.every((segment) => segmentLength(segment) < MIN_TESTED_LENGTH || isRetraced(segment, piece))
      ? piece.filter((segment) => facesOutwards(segment, piece))
      : piece,
  );
}

/** Whether some segment runs the other way through its middle, however the two sides are triangulated. */
function isRetraced({ u0, v0, u1, v1 }: CutSegment, segments: readonly CutSegment[]): boolean {
  const [u, v] = [(u0 + u1) / 2, (v0 + v1) / 2];
  return segments.some((other) => {
    const [alongU, alongV] = [other.u1 - other.u0, other.v1 - other.v0];
    if (alongU * (u1 - u0) + alongV * (v1 - v0) >= 0) return false;
    const share = ((u - other.u0) * alongU + (v - other.v0) * alongV) / (alongU ** 2 + alongV ** 2);
    const nearest = Math.min(1, Math.max(0, share));
    return (other.u0 + alongU * nearest - u) ** 2 + (other.v0 + alongV * nearest - v) ** 2 <= GAP ** 2;
  });
}

/**
 * Whether the point just in front of a segment is outside the piece, by the number of surfaces above and below it.
 * Only segments that run to the right are counted, since each doubled surface has exactly one.
 */
function facesOutwards(segment: CutSegment, piece: readonly CutSegment[]): boolean {
  // An upright segment is always kept, since only part of its height may be exposed.
  if (Math.abs(segment.u1 - segment.u0) < GAP) return true;
  const step = GAP / segmentLength(segment);
  const u = (segment.u0 + segment.u1) / 2 - (segment.v1 - segment.v0) * step;
  const v = (segment.v0 + segment.v1) / 2 + (segment.u1 - segment.u0) * step;
  const crossed = piece.filter(({ u0, u1 }) => u0 <= u && u < u1);
  const above = crossed.filter(({ u0, v0, u1, v1 }) => v0 + ((v1 - v0) * (u - u0)) / (u1 - u0) > v).length;
  return above === 0 || (above % 2 === 0 && crossed.length % 2 === 0);
}
