import { MAX_OVERHANG } from "../fitting/planes.ts";
import type { TextureReader } from "../geometry/surface-colour.ts";
import {
  type CellFace,
  type CutSegment,
  cellWidth,
  connectedPieces,
  cutMesh,
  halfWidthOf,
  isSide,
  segmentLength,
} from "./cut.ts";
import { groundDots } from "./ground.ts";
import type { Matching } from "./matching.ts";
import { type Dot, densityFor, type FaceWindow, type Outline, packOutline, sampleDots } from "./outline.ts";
import { withoutDoubles } from "./two-sided.ts";

/** How many tolerances a tile's ground may reach past its edge, and still be its ground. */
const GROUND_OVERHANG_TOLERANCES = 10;
/** Segments are connected if their ends lie within this many cell widths. */
const JOIN_GAP = 0.001;
/** In cell widths. A cut with no longer segment counts as showing nothing. */
const NEGLIGIBLE_LENGTH = 0.005;

/** A face's outline, with only the parts that the method of matching compares. */
export function traceFace(face: CellFace, matching: Matching, pixelsOf: TextureReader): Outline {
  const { method, tolerance } = matching;
  const sampling = { density: densityFor(tolerance), pixelsOf: matching.colour ? pixelsOf : undefined };
  const window = windowOn(face, matching);
  let segments = cutMesh(face);
  if (method !== "outline") {
    const own = withoutOverhangs(segments, tolerance);
    // If no surface that faces up is left, the ground itself overhangs, so more overhang is allowed.
    if (method !== "ground" || own.some(({ u0, u1 }) => u1 > u0)) segments = own;
    else segments = withoutOverhangs(segments, GROUND_OVERHANG_TOLERANCES * tolerance);
  }
  if (isSide(face.face)) {
    segments = withoutDoubles(segments);
    // Modellers often leave out what the ground or a neighbour would hide, so undersides and flanks are ignored.
    // A flank is an upright segment at the far left or right of the side.
    segments = withoutHidden(segments, (segment) => isUnderside(segment, tolerance));
    const rim = halfWidthOf(face) - tolerance / 2;
    const isFlank = (segment: CutSegment): boolean =>
      isSteep(segment) && (Math.min(segment.u0, segment.u1) > rim || Math.max(segment.u0, segment.u1) < -rim);
    const inner = method === "outline" ? segments : withoutHidden(segments, isFlank);
    if (method === "ground") {
      // Flanks stay out of the outline, but they show `groundDots` that a wall along the edge stands on the ground.
      const isKept = inner.length < segments.length ? (dot: Dot) => !isFlank(dot.segment) : () => true;
      return packOutline(groundDots(face, segments, window, sampling, matching).filter(isKept));
    }
    segments = inner;
  }
  return packOutline(sampleDots(segments, window, sampling));
}

/** The face and a margin, since a ceiling may lie above its cell and a floor below it and still need matching. */
function windowOn(face: CellFace, { method, tolerance }: Matching): FaceWindow {
  const [x, y, z] = face.cellSize.map((length) => length / cellWidth(face.cellSize));
  const around = (half: number): [number, number] => [-half - tolerance / 2, half + tolerance / 2];
  if (!isSide(face.face)) return { u: around(x / 2), v: around(z / 2) };
  const spill = { outline: tolerance / 2, slice: MAX_OVERHANG, ground: 1 }[method];
  const margin = (isOutermost: boolean): number => (isOutermost ? spill : tolerance / 2);
  const storey = face.offset[1];
  return {
    u: around(halfWidthOf(face)),
    v: [-margin(storey === 0), y + margin(storey === face.cells[1] - 1)],
  };
}

/** Drops what sticks out through a face, such as a tree, an awning or a beam: no neighbour has to continue it. */
function withoutOverhangs(segments: CutSegment[], reach: number): CutSegment[] {
  const staysInside = (segment: CutSegment): boolean => segment.overhang <= reach;
  if (segments.every(staysInside)) return segments;
  const total = (some: CutSegment[]): number =>
    some.reduce((sum, segment) => sum + segmentLength(segment), 0);
  return connectedPieces(segments, JOIN_GAP).flatMap((piece) => {
    const inside = piece.filter(staysInside);
    return total(inside) < total(piece) / 2 ? [] : inside;
  });
}

/** Drops the hidden segments, unless next to nothing would be left. */
function withoutHidden(segments: CutSegment[], isHidden: (segment: CutSegment) => boolean): CutSegment[] {
  const rest = segments.filter((segment) => !isHidden(segment));
  return rest.some((segment) => segmentLength(segment) > NEGLIGIBLE_LENGTH) ? rest : segments;
}

function isUnderside(segment: CutSegment, tolerance: number): boolean {
  return segment.u1 < segment.u0 && !isSteep(segment) && Math.max(segment.v0, segment.v1) < tolerance / 2;
}

function isSteep({ u0, v0, u1, v1 }: CutSegment): boolean {
  return Math.abs(v1 - v0) > Math.abs(u1 - u0);
}
