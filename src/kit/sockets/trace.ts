import { OVERHANG } from "../fitting/planes.ts";
import type { PixelsOf } from "../geometry/surface-colour.ts";
import {
  type CellFace,
  type CutSegment,
  cellWidth,
  cut,
  halfWidthOf,
  isSide,
  lengthOf,
  piecesOf,
} from "./cut.ts";
import { withoutDoubles } from "./doubles.ts";
import { groundDots } from "./ground.ts";
import type { Matching } from "./matching.ts";
import { type Dot, densityFor, dotsOn, type FaceWindow, type Outline, outlineOf } from "./outline.ts";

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
    strokes = withoutDoubles(strokes);
    // What the ground below or a neighbour would hide is often left out, so it must make no difference.
    strokes = unlessThatIsAll(strokes, (stroke) => isUnderside(stroke, tolerance));
    const rim = halfWidthOf(face) - tolerance / 2;
    const isFlank = (stroke: CutSegment): boolean =>
      isSteep(stroke) && (Math.min(stroke.u0, stroke.u1) > rim || Math.max(stroke.u0, stroke.u1) < -rim);
    const inner = method === "outline" ? strokes : unlessThatIsAll(strokes, isFlank);
    if (method === "ground") {
      // Flanks are not drawn, but they tell that a wall along the edge stands on the ground.
      const drawn = inner.length < strokes.length ? (dot: Dot) => !isFlank(dot.stroke) : () => true;
      return outlineOf(groundDots(face, strokes, window, pen, matching).filter(drawn));
    }
    strokes = inner;
  }
  return outlineOf(dotsOn(strokes, window, pen));
}

/** The face and a margin, since a ceiling may lie above its cell and a floor below it and still run on. */
function windowOn(face: CellFace, { method, tolerance }: Matching): FaceWindow {
  const [x, y, z] = face.cellSize.map((length) => length / cellWidth(face.cellSize));
  const around = (half: number): [number, number] => [-half - tolerance / 2, half + tolerance / 2];
  if (!isSide(face.face)) return { u: around(x / 2), v: around(z / 2) };
  const spill = { outline: tolerance / 2, slice: OVERHANG, ground: 1 }[method];
  const margin = (isOutermost: boolean): number => (isOutermost ? spill : tolerance / 2);
  const storey = face.offset[1];
  return {
    u: around(halfWidthOf(face)),
    v: [-margin(storey === 0), y + margin(storey === face.cells[1] - 1)],
  };
}

/** What crosses a face does not end there, so no neighbour has to carry it on: a tree, an awning, a beam. */
function withoutOverhangs(strokes: CutSegment[], reach: number): CutSegment[] {
  const staysInside = (stroke: CutSegment): boolean => stroke.overhang <= reach;
  if (strokes.every(staysInside)) return strokes;
  const total = (some: CutSegment[]): number => some.reduce((sum, stroke) => sum + lengthOf(stroke), 0);
  return piecesOf(strokes, 0.001).flatMap((piece) => {
    const inside = piece.filter(staysInside);
    return total(inside) < total(piece) / 2 ? [] : inside;
  });
}

function unlessThatIsAll(strokes: CutSegment[], isHidden: (stroke: CutSegment) => boolean): CutSegment[] {
  const rest = strokes.filter((stroke) => !isHidden(stroke));
  return rest.some((stroke) => lengthOf(stroke) > 0.005) ? rest : strokes;
}

function isUnderside(stroke: CutSegment, tolerance: number): boolean {
  return stroke.u1 < stroke.u0 && !isSteep(stroke) && Math.max(stroke.v0, stroke.v1) < tolerance / 2;
}

function isSteep({ u0, v0, u1, v1 }: CutSegment): boolean {
  return Math.abs(v1 - v0) > Math.abs(u1 - u0);
}
