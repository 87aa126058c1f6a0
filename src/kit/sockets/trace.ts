import type { PixelsOf } from "../geometry/surface-colour.ts";
import {
  type CellFace,
  cellWidth,
  cut,
  halfWidthOf,
  isSide,
  lengthOf,
  piecesOf,
  type Stroke,
} from "./cut.ts";
import { groundDots } from "./ground.ts";
import type { Matching } from "./matching.ts";
import { densityFor, dotsOn, type Outline, outlineOf, type Window } from "./outline.ts";

/** Draws what counts of a face under a method of matching. */
export function traceFace(face: CellFace, matching: Matching, pixelsOf: PixelsOf): Outline {
  const { method, tolerance } = matching;
  const pen = { density: densityFor(tolerance), pixelsOf: matching.colour ? pixelsOf : undefined };
  const window = windowOn(face, matching);
  let strokes = cut(face);
  if (method !== "outline") {
    const own = withoutOverhangs(strokes, tolerance);
    // A tile's ground may run a little past its edge, and is still its ground.
    if (method !== "ground" || own.some(({ u0, u1 }) => u1 > u0)) strokes = own;
    else strokes = withoutOverhangs(strokes, 10 * tolerance);
  }
  if (isSide(face.face)) {
    // What the ground below or a neighbour would hide is often left out, so it must make no difference.
    const undersides = undersidesOf(strokes, tolerance);
    strokes = unlessThatIsAll(strokes, (stroke) => undersides.has(stroke));
    const rim = halfWidthOf(face) - tolerance / 2;
    const isOnRim = ({ u0, u1 }: Stroke): boolean => Math.min(u0, u1) > rim || Math.max(u0, u1) < -rim;
    if (method !== "outline")
      strokes = unlessThatIsAll(strokes, (stroke) => isOnRim(stroke) && isSteep(stroke));
    if (method === "ground") return outlineOf(groundDots(face, strokes, window, pen, matching));
  }
  return outlineOf(dotsOn(strokes, window, pen));
}

/** The face and a margin. Tiles on the ground have no storey above or below, so their height is all theirs. */
function windowOn(face: CellFace, { method, tolerance }: Matching): Window {
  const [x, y, z] = face.cellSize.map((length) => length / cellWidth(face.cellSize));
  const around = (half: number): [number, number] => [-half - tolerance / 2, half + tolerance / 2];
  if (!isSide(face.face)) return { u: around(x / 2), v: around(z / 2) };
  const margin = method === "ground" ? 1 : tolerance / 2;
  return { u: around(halfWidthOf(face)), v: [-margin, y + margin] };
}

/** What crosses a face does not end there, so no neighbour has to carry it on: a tree, an awning, a beam. */
function withoutOverhangs(strokes: Stroke[], reach: number): Stroke[] {
  const staysInside = (stroke: Stroke): boolean => stroke.overhang <= reach;
  if (strokes.every(staysInside)) return strokes;
  const total = (some: Stroke[]): number => some.reduce((sum, stroke) => sum + lengthOf(stroke), 0);
  return piecesOf(strokes, 0.001).flatMap((piece) => {
    const inside = piece.filter(staysInside);
    return total(inside) < total(piece) / 2 ? [] : inside;
  });
}

function unlessThatIsAll(strokes: Stroke[], isHidden: (stroke: Stroke) => boolean): Stroke[] {
  const rest = strokes.filter((stroke) => !isHidden(stroke));
  return rest.some((stroke) => lengthOf(stroke) > 0.005) ? rest : strokes;
}

/** What lies on the floor and faces down, and its double with reversed winding if that is covered over. */
function undersidesOf(strokes: readonly Stroke[], tolerance: number): Set<Stroke> {
  const isLow = (stroke: Stroke): boolean =>
    !isSteep(stroke) && Math.max(stroke.v0, stroke.v1) < tolerance / 2;
  const spans = ({ u0, u1 }: Stroke, u: number): boolean => u0 <= u !== u1 <= u;
  const low = strokes.filter(isLow);
  const down = low.filter(({ u0, u1 }) => u1 < u0);
  const doubles = low.filter(({ u0, v0, u1, v1 }) => {
    const middle = (u0 + u1) / 2;
    return (
      down.some(
        (other) => spans(other, middle) && Math.abs(other.v0 - v1) + Math.abs(other.v1 - v0) < tolerance / 2,
      ) && strokes.some((other) => spans(other, middle) && !isLow(other))
    );
  });
  return new Set([...down, ...doubles]);
}

function isSteep({ u0, v0, u1, v1 }: Stroke): boolean {
  return Math.abs(v1 - v0) > Math.abs(u1 - u0);
}
