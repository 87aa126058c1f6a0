import { type CutSegment, lengthOf, piecesOf } from "./cut.ts";

/** How far the two sides of one surface may lie apart after rounding, in cell widths. */
const GAP = 0.0025;

/**
 * Exporters make a surface two-sided by repeating its triangles with reversed winding, which leaves no inside and
 * no outside. Of every piece that is doubled throughout, keeps the strokes that face outwards.
 */
export function withoutDoubles(strokes: CutSegment[]): CutSegment[] {
  const longest = strokes.toSorted((a, b) => lengthOf(b) - lengthOf(a)).slice(0, 8);
  if (!longest.some((stroke) => isRetraced(stroke, strokes))) return strokes;
  return piecesOf(strokes, GAP).flatMap((piece) =>
    piece.every((stroke) => lengthOf(stroke) < 4 * GAP || isRetraced(stroke, piece))
      ? piece.filter((stroke) => facesOutwards(stroke, piece))
      : piece,
  );
}

/** Whether some stroke runs the other way through its middle, however the two sides are triangulated. */
function isRetraced({ u0, v0, u1, v1 }: CutSegment, strokes: readonly CutSegment[]): boolean {
  const [u, v] = [(u0 + u1) / 2, (v0 + v1) / 2];
  return strokes.some((other) => {
    const [alongU, alongV] = [other.u1 - other.u0, other.v1 - other.v0];
    if (alongU * (u1 - u0) + alongV * (v1 - v0) >= 0) return false;
    const share = ((u - other.u0) * alongU + (v - other.v0) * alongV) / (alongU ** 2 + alongV ** 2);
    const nearest = Math.min(1, Math.max(0, share));
    return (other.u0 + alongU * nearest - u) ** 2 + (other.v0 + alongV * nearest - v) ** 2 <= GAP ** 2;
  });
}

/** Counts the surfaces above and below the point in front of it. Each has exactly one stroke that runs to the right. */
function facesOutwards(stroke: CutSegment, piece: readonly CutSegment[]): boolean {
  // An upright one may be exposed for part of its height only.
  if (Math.abs(stroke.u1 - stroke.u0) < GAP) return true;
  const step = GAP / lengthOf(stroke);
  const u = (stroke.u0 + stroke.u1) / 2 - (stroke.v1 - stroke.v0) * step;
  const v = (stroke.v0 + stroke.v1) / 2 + (stroke.u1 - stroke.u0) * step;
  const crossed = piece.filter(({ u0, u1 }) => u0 <= u && u < u1);
  const above = crossed.filter(({ u0, v0, u1, v1 }) => v0 + ((v1 - v0) * (u - u0)) / (u1 - u0) > v).length;
  return above === 0 || (above % 2 === 0 && crossed.length % 2 === 0);
}
