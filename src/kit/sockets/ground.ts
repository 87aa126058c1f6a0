import { groupIndices } from "../../util/grouping.ts";
import { colourDistance } from "../geometry/surface-colour.ts";
import { type CellFace, type CutSegment, cut, halfWidthOf, INSET, piecesOf } from "./cut.ts";
import { distanceField } from "./distance-field.ts";
import { withoutDoubles } from "./doubles.ts";
import type { Matching } from "./matching.ts";
import { type Dot, dotsOn, type FaceWindow, outlineOf, type Pen } from "./outline.ts";

/** What stops within this many cell widths of the edge is painted or set on the ground: a stop line, a post. */
const MARKING_DEPTH = 1 / 8;
/** What is still there this far into the tile runs on: a wall, a fence, a bridge. */
const STRUCTURE_DEPTH = 1 / 4;
/** What is no taller than this is laid on the ground, as a road or a pavement is, and not built on it. */
const PAVING_HEIGHT = 1 / 8;

/** The dots of a side that a neighbouring tile has to carry on. */
export function groundDots(
  face: CellFace,
  strokes: CutSegment[],
  window: FaceWindow,
  pen: Pen,
  matching: Matching,
): Dot[] {
  const draw = (some: readonly CutSegment[]): Dot[] => dotsOn(some, window, pen);
  const pieces = piecesOf(strokes, matching.tolerance / 4).map((piece) => ({ piece, dots: draw(piece) }));
  const ground = lowestSurface(
    pieces.flatMap(({ dots }) => dots),
    pen,
  );
  const kept = pieces.filter(({ piece, dots }) => {
    if (dots.some((dot) => ground.get(columnOf(dot, pen)) === dot)) return true;
    const heights = dots.map((dot) => dot.v - (ground.get(columnOf(dot, pen))?.v ?? dot.v));
    const isStanding = heights.some((height) => height < 2 * matching.tolerance);
    const isLow = heights.every((height) => height <= PAVING_HEIGHT);
    // Walls along an edge, and the pillars where they meet, reach a corner.
    if (isStanding && dots.some(({ u }) => Math.abs(u) > halfWidthOf(face) - matching.tolerance)) return true;
    const isWide = new Set(dots.map((dot) => columnOf(dot, pen))).size > pen.density / 2;
    if (piece.some(({ overhang }) => overhang > 2 * INSET) || (isStanding && isWide && !isLow)) return false;
    // Paving may bend away soon.
    return runsOn(dots, draw(cut(face, isLow ? MARKING_DEPTH : STRUCTURE_DEPTH)), matching);
  });
  const surfaceAt = (depth: number): Map<number, Dot> => {
    const deeper = withoutDoubles(cut(face, depth));
    return lowestSurface(visible(draw(deeper).filter(facesUp), deeper, pen, matching), pen);
  };
  const dots = visible(
    kept.flatMap(({ dots }) => dots),
    kept.flatMap(({ piece }) => piece),
    pen,
    matching,
  );
  return withoutMarkings(dots, surfaceAt, pen, matching);
}

function visible(dots: readonly Dot[], solid: readonly CutSegment[], pen: Pen, matching: Matching): Dot[] {
  const exposed = dots.filter((dot) => !isBuried(dot, solid, matching));
  return withoutPaintedOver(exposed, pen, matching);
}

function columnOf({ u }: Dot, { density }: Pen): number {
  return Math.floor(u * density);
}

/** For each column across a side, the lowest dot that faces up. */
function lowestSurface(dots: readonly Dot[], pen: Pen): Map<number, Dot> {
  const lowest = new Map<number, Dot>();
  for (const dot of dots) {
    if (!facesUp(dot)) continue;
    const column = columnOf(dot, pen);
    if (dot.v < (lowest.get(column)?.v ?? Infinity)) lowest.set(column, dot);
  }
  return lowest;
}

function facesUp({ stroke: { u0, v0, u1, v1 } }: Dot): boolean {
  return u1 - u0 > Math.abs(v1 - v0) / 8;
}

/** A decal lies a hair above the ground, too close to bury it, and hides it all the same. */
function withoutPaintedOver(dots: Dot[], pen: Pen, { tolerance }: Matching): Dot[] {
  const level = dots.filter(facesUp);
  const hidden = new Set<Dot>();
  for (const column of groupIndices(level, (dot) => columnOf(dot, pen)).values()) {
    const stack = column.map((index) => level[index]).sort((a, b) => a.v - b.v);
    for (let at = 1; at < stack.length; at++)
      if (stack[at].v - stack[at - 1].v <= tolerance / 2) hidden.add(stack[at - 1]);
  }
  return dots.filter((dot) => !hidden.has(dot));
}

function runsOn(dots: readonly Dot[], deeper: readonly Dot[], { tolerance }: Matching): boolean {
  const field = distanceField(outlineOf(deeper), 3 * tolerance);
  return dots.filter(({ u, v }) => field.distanceTo(u, v) < Infinity).length > dots.length / 2;
}

/** Whether a dot lies inside a solid, where two overlap. Looks up, since undersides are often missing. */
function isBuried({ u, v, stroke }: Dot, strokes: readonly CutSegment[], { tolerance }: Matching): boolean {
  const [alongU, alongV] = [stroke.u1 - stroke.u0, stroke.v1 - stroke.v0];
  const step = tolerance / 3 / Math.max(Math.abs(alongU), Math.abs(alongV));
  const [frontU, frontV] = [u - alongV * step, v + alongU * step];
  let depth = 0;
  for (const { u0, v0, u1, v1 } of strokes) {
    if (u0 <= frontU === u1 <= frontU) continue;
    if (v0 + ((v1 - v0) * (frontU - u0)) / (u1 - u0) > frontV) depth += u1 > u0 ? 1 : -1;
  }
  return depth > 0;
}

/** Puts the ground from further in wherever a narrow stretch of the edge soon gives way to what is beside it. */
function withoutMarkings(
  dots: Dot[],
  surfaceAt: (depth: number) => Map<number, Dot>,
  pen: Pen,
  matching: Matching,
): Dot[] {
  const edge = lowestSurface(dots, pen);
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
    if (stretch.length > pen.density / 2 || !isAlike(left, right)) continue;
    behind ??= surfaceAt(MARKING_DEPTH);
    const givingWay = stretch.filter((column) => {
      const further = behind?.get(column);
      return !isAlike(further, edge.get(column)) && isAlike(further, left) && isAlike(further, right);
    });
    if (givingWay.length <= stretch.length / 2) continue;
    // A rail that leaves at an angle is soon gone from its columns too, but it has moved, not ended.
    const justBehind = surfaceAt(MARKING_DEPTH / 5);
    const spreadsTo = (column: number): boolean => isAlike(justBehind.get(column), edge.get(columns[start]));
    if (spreadsTo(columns[start] - 1) !== spreadsTo(columns[end - 1] + 1)) continue;
    for (const column of givingWay) replaced.set(column, behind.get(column) as Dot);
  }
  if (replaced.size === 0) return dots;

  // A post's upright sides fall in the columns on either side of its top.
  const isReplaced = (dot: Dot): boolean => {
    const column = columnOf(dot, pen);
    const beside = replaced.get(column - 1) ?? replaced.get(column + 1);
    return replaced.has(column) || (!!beside && edge.get(column) !== dot);
  };
  return [...dots.filter((dot) => !isReplaced(dot)), ...replaced.values()];
}
