import { groupIndices } from "../../util/grouping.ts";
import { colourDistance } from "../geometry/surface-colour.ts";
import { type CellFace, CUT_DEPTH, type CutSegment, connectedPieces, cutMesh, halfWidthOf } from "./cut.ts";
import { distanceField } from "./distance-field.ts";
import type { Matching } from "./matching.ts";
import { type Dot, type FaceWindow, packOutline, type Sampling, sampleDots } from "./outline.ts";
import { withoutDoubles } from "./two-sided.ts";

/** What stops within this many cell widths of the edge is painted or set on the ground: a stop line, a post. */
const MARKING_DEPTH = 1 / 8;
/** What is still there this many cell widths into the tile continues across it: a wall, a fence, a bridge. */
const STRUCTURE_DEPTH = 1 / 4;
/** What is no taller than this is laid on the ground, as a road or a pavement is, and not built on it. */
const PAVING_HEIGHT = 1 / 8;
/** How far in a marking is looked at again, to see whether it moves sideways. In cell widths. */
const DRIFT_DEPTH = MARKING_DEPTH / 5;
/** The steepest surface that still faces up, as rise over run. */
const MAX_UPWARD_SLOPE = 8;
/** Segments are connected if their ends lie within this many tolerances. */
const JOIN_TOLERANCES = 0.25;
/** A piece continues into the tile if most of it lies within this many tolerances of a deeper cut. */
const CONTINUATION_TOLERANCES = 3;
/** Whether a dot is buried is tested in front of it, by the tolerance divided by this. */
const PROBE_PRECISION = 3;

/** The dots of a side that a neighbouring tile must match: the ground, and structures that continue across it. */
export function groundDots(
  face: CellFace,
  segments: CutSegment[],
  window: FaceWindow,
  sampling: Sampling,
  matching: Matching,
): Dot[] {
  const sample = (some: readonly CutSegment[]): Dot[] => sampleDots(some, window, sampling);
  const pieces = connectedPieces(segments, matching.tolerance * JOIN_TOLERANCES).map((piece) => ({
    piece,
    dots: sample(piece),
  }));
  const ground = lowestSurface(
    pieces.flatMap(({ dots }) => dots),
    sampling,
  );
  const kept = pieces.filter(({ piece, dots }) => {
    if (dots.some((dot) => ground.get(columnOf(dot, sampling)) === dot)) return true;
    const heights = dots.map((dot) => dot.v - (ground.get(columnOf(dot, sampling))?.v ?? dot.v));
    const isStanding = heights.some((height) => height < 2 * matching.tolerance);
    const isLow = heights.every((height) => height <= PAVING_HEIGHT);
    // Walls along an edge, and the pillars where they meet, reach a corner.
    if (isStanding && dots.some(({ u }) => Math.abs(u) > halfWidthOf(face) - matching.tolerance)) return true;
    const isWide = new Set(dots.map((dot) => columnOf(dot, sampling))).size > sampling.density / 2;
    if (piece.some(({ overhang }) => overhang > 2 * CUT_DEPTH) || (isStanding && isWide && !isLow))
      return false;
    // Paving may curve away soon, so it is checked nearer to the edge.
    return continuesInto(dots, sample(cutMesh(face, isLow ? MARKING_DEPTH : STRUCTURE_DEPTH)), matching);
  });
  const surfaceAt = (depth: number): Map<number, Dot> => {
    const deeper = withoutDoubles(cutMesh(face, depth));
    return lowestSurface(visibleDots(sample(deeper).filter(facesUp), deeper, sampling, matching), sampling);
  };
  const dots = visibleDots(
    kept.flatMap(({ dots }) => dots),
    kept.flatMap(({ piece }) => piece),
    sampling,
    matching,
  );
  return withoutMarkings(dots, surfaceAt, sampling, matching);
}

function visibleDots(
  dots: readonly Dot[],
  solid: readonly CutSegment[],
  sampling: Sampling,
  matching: Matching,
): Dot[] {
  const exposed = dots.filter((dot) => !isBuried(dot, solid, matching));
  return withoutPaintedOver(exposed, sampling, matching);
}

function columnOf({ u }: Dot, { density }: Sampling): number {
  return Math.floor(u * density);
}

/** For each column across a side, the lowest dot that faces up. */
function lowestSurface(dots: readonly Dot[], sampling: Sampling): Map<number, Dot> {
  const lowest = new Map<number, Dot>();
  for (const dot of dots) {
    if (!facesUp(dot)) continue;
    const column = columnOf(dot, sampling);
    if (dot.v < (lowest.get(column)?.v ?? Infinity)) lowest.set(column, dot);
  }
  return lowest;
}

function facesUp({ segment: { u0, v0, u1, v1 } }: Dot): boolean {
  return u1 - u0 > Math.abs(v1 - v0) / MAX_UPWARD_SLOPE;
}

/** Drops the ground under decals. They hide it, but lie too close above it for `isBuried` to notice. */
function withoutPaintedOver(dots: Dot[], sampling: Sampling, { tolerance }: Matching): Dot[] {
  const level = dots.filter(facesUp);
  const hidden = new Set<Dot>();
  for (const column of groupIndices(level, (dot) => columnOf(dot, sampling)).values()) {
    const stack = column.map((index) => level[index]).sort((a, b) => a.v - b.v);
    for (let at = 1; at < stack.length; at++)
      if (stack[at].v - stack[at - 1].v <= tolerance / 2) hidden.add(stack[at - 1]);
  }
  return dots.filter((dot) => !hidden.has(dot));
}

function continuesInto(dots: readonly Dot[], deeper: readonly Dot[], { tolerance }: Matching): boolean {
  const field = distanceField(packOutline(deeper), CONTINUATION_TOLERANCES * tolerance);
  return dots.filter(({ u, v }) => field.distanceTo(u, v) < Infinity).length > dots.length / 2;
}

/** Whether a dot lies inside a solid, where two overlap. Casts a ray upwards, since undersides are often missing. */
function isBuried({ u, v, segment }: Dot, segments: readonly CutSegment[], { tolerance }: Matching): boolean {
  const [alongU, alongV] = [segment.u1 - segment.u0, segment.v1 - segment.v0];
  const step = tolerance / PROBE_PRECISION / Math.max(Math.abs(alongU), Math.abs(alongV));
  const [frontU, frontV] = [u - alongV * step, v + alongU * step];
  let depth = 0;
  for (const { u0, v0, u1, v1 } of segments) {
    if (u0 <= frontU === u1 <= frontU) continue;
    if (v0 + ((v1 - v0) * (frontU - u0)) / (u1 - u0) > frontV) depth += u1 > u0 ? 1 : -1;
  }
  return depth > 0;
}

/**
 * Removes markings, such as stop lines: narrow stretches of the edge that, further into the tile, look like the ground
 * on both sides of them. That ground takes their place.
 */
function withoutMarkings(
  dots: Dot[],
  surfaceAt: (depth: number) => Map<number, Dot>,
  sampling: Sampling,
  matching: Matching,
): Dot[] {
  const edge = lowestSurface(dots, sampling);
  const isLevel = (a?: Dot, b?: Dot): boolean => !!a && !!b && Math.abs(a.v - b.v) <= matching.tolerance;
  const isAlike = (a?: Dot, b?: Dot): boolean =>
    !!a && !!b && isLevel(a, b) && colourDistance(a.colour, b.colour) <= matching.colourTolerance;

  let behind: Map<number, Dot> | undefined;
  const replaced = new Map<number, Dot>();
  const columns = [...edge.keys()].sort((a, b) => a - b);
  for (let start = 0, end = 1; start < columns.length; start = end++) {
    while (end < columns.length && isAlike(edge.get(columns[start]), edge.get(columns[end]))) end++;
    const stretch = columns.slice(start, end);
    const [left, right] = [edge.get(columns[start] - 1), edge.get(columns[end - 1] + 1)];
    if (stretch.length > sampling.density / 2 || !isAlike(left, right)) continue;
    behind ??= surfaceAt(MARKING_DEPTH);
    const ending = stretch.filter((column) => {
      const further = behind?.get(column);
      return !isAlike(further, edge.get(column)) && isAlike(further, left) && isAlike(further, right);
    });
    if (ending.length <= stretch.length / 2) continue;
    // A rail that leaves at an angle is soon gone from its columns too, but it has moved, not ended.
    const justBehind = surfaceAt(DRIFT_DEPTH);
    const spreadsTo = (column: number): boolean => isAlike(justBehind.get(column), edge.get(columns[start]));
    if (spreadsTo(columns[start] - 1) !== spreadsTo(columns[end - 1] + 1)) continue;
    for (const column of ending) replaced.set(column, behind.get(column) as Dot);
  }
  if (replaced.size === 0) return dots;

  // A post's upright sides fall in the columns on either side of its top.
  const isReplaced = (dot: Dot): boolean => {
    const column = columnOf(dot, sampling);
    const beside = replaced.get(column - 1) ?? replaced.get(column + 1);
    return replaced.has(column) || (!!beside && edge.get(column) !== dot);
  };
  return [...dots.filter((dot) => !isReplaced(dot)), ...replaced.values()];
}
