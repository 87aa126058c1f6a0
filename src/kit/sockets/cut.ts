import { DOWN, UP, type Vec3 } from "../../topology/space.ts";
import { groupIndices } from "../../util/grouping.ts";
import type { Mesh, MeshPart } from "../mesh.ts";

/** One face of one of a module's cells. */
export interface CellFace {
  readonly mesh: Mesh;
  readonly cellSize: Vec3;
  /** How many cells the module covers. */
  readonly cells: Vec3;
  /** The cell, from the module's anchor. */
  readonly offset: Vec3;
  readonly face: number;
}

/**
 * Where a cut meets a triangle, in cell widths. A side is seen from outside: u runs right from its middle and v
 * up from the floor. On a top or bottom, u is x and v is z. On a side, the surface faces to the segment's left.
 */
export interface CutSegment {
  readonly u0: number;
  readonly v0: number;
  readonly u1: number;
  readonly v1: number;
  /** How far the triangle reaches beyond the face. */
  readonly overhang: number;
  readonly part: MeshPart;
  readonly triangle: number;
  /** The weights of the triangle's second and third corners at the segment's start, then at its end. */
  readonly corners: readonly [number, number, number, number];
}

/**
 * How far inside a face the cut is made, in cell widths: deep enough to miss what lies on the face itself, even after
 * rounding, and shallow enough to miss what stops short of the face.
 */
export const CUT_DEPTH = 0.002;

/** In cell widths: more than two ways of measuring a distance can differ by. */
const ROUNDING = 1e-9;
/** A bit for each corner of a triangle. */
const ALL_CORNERS = 0b111;

export function isSide(face: number): boolean {
  return face !== UP && face !== DOWN;
}

/** The length that tolerances and outlines are measured in. */
export function cellWidth(cellSize: Vec3): number {
  return Math.min(cellSize[0], cellSize[2]);
}

/** How far u reaches either way on a side. */
export function halfWidthOf({ cellSize, face }: CellFace): number {
  return cellSize[face < 2 ? 2 : 0] / cellWidth(cellSize) / 2;
}

/** Cuts a mesh parallel to a face, `depth` cell widths inside it. */
export function cutMesh({ mesh, cellSize, offset, face }: CellFace, depth = CUT_DEPTH): CutSegment[] {
  const unit = cellWidth(cellSize);
  const axis = face >> 1;
  const outward = face & 1 ? -1 : 1;
  const origin = offset.map((cells, along) => cells * cellSize[along]);
  const plane = origin[axis] + ((axis === 1 ? outward + 1 : outward) * cellSize[axis]) / 2;
  const [uAxis, vAxis] = axis === 1 ? [0, 2] : [2 - axis, 1];
  const uScale = (axis === 1 ? 1 : axis === 0 ? -outward : outward) / unit;

  const segments: CutSegment[] = [];
  const beyond = [0, 0, 0];
  for (const part of mesh) {
    const { positions, indices } = part;
    const crossing = (first: number, from: number): number[] => {
      const to = (from + 1) % 3;
      const share = (-depth - beyond[from]) / (beyond[to] - beyond[from]);
      const at = (along: number): number =>
        positions[indices[first + from] * 3 + along] * (1 - share) +
        positions[indices[first + to] * 3 + along] * share -
        origin[along];
      const weight = (corner: number): number => (corner === from ? 1 - share : corner === to ? share : 0);
      return [at(uAxis) * uScale, at(vAxis) / unit, weight(1), weight(2)];
    };
    for (const first of findCrossedTriangles(part, axis, plane - outward * depth * unit, unit)) {
      let outside = 0;
      for (let corner = 0; corner < 3; corner++) {
        beyond[corner] = ((positions[indices[first + corner] * 3 + axis] - plane) * outward) / unit;
        if (beyond[corner] > -depth) outside |= 1 << corner;
      }
      if (outside === 0 || outside === ALL_CORNERS) continue;
      const [u0, v0, b0, c0] = crossing(first, LEAVING_EDGE[outside]);
      const [u1, v1, b1, c1] = crossing(first, LEAVING_EDGE[ALL_CORNERS - outside]);
      const overhang = Math.max(beyond[0], beyond[1], beyond[2]);
      segments.push({ u0, v0, u1, v1, overhang, part, triangle: first / 3, corners: [b0, c0, b1, c1] });
    }
  }
  return segments;
}

/**
 * The first index of each triangle that reaches a plane, or nearly does. Few do, and this loop is small enough to be
 * optimised soon.
 */
function findCrossedTriangles(
  { positions, indices }: MeshPart,
  axis: number,
  plane: number,
  unit: number,
): number[] {
  const low = plane - ROUNDING * unit;
  const high = plane + ROUNDING * unit;
  const found: number[] = [];
  for (let first = 0; first < indices.length; first += 3) {
    const a = positions[indices[first] * 3 + axis];
    const b = positions[indices[first + 1] * 3 + axis];
    const c = positions[indices[first + 2] * 3 + axis];
    if ((a >= low || b >= low || c >= low) && (a <= high || b <= high || c <= high)) found.push(first);
  }
  return found;
}

/** For each set of corners beyond the cut, as bits, the corner whose edge runs from inside to beyond. */
const LEAVING_EDGE = [-1, 2, 0, 2, 1, 1, 0];

export function segmentLength({ u0, v0, u1, v1 }: CutSegment): number {
  return Math.sqrt((u1 - u0) ** 2 + (v1 - v0) ** 2);
}

/** Groups segments into pieces that are connected end to end. */
export function connectedPieces(segments: readonly CutSegment[], gap: number): CutSegment[][] {
  const parent = segments.map((_, index) => index);
  const rootOf = (index: number): number => {
    let root = index;
    while (parent[root] !== root) root = parent[root] = parent[parent[root]];
    return root;
  };
  // Ends meet when they share a square in one of four staggered grids, which any two within `gap` do.
  for (const [uShift, vShift] of STAGGERS) {
    const squares = new Map<number, number>();
    segments.forEach(({ u0, v0, u1, v1 }, index) => {
      for (const [u, v] of [
        [u0, v0],
        [u1, v1],
      ]) {
        const square = Math.floor(u / gap / 2 + uShift) * KEYS_PER_COLUMN + Math.floor(v / gap / 2 + vShift);
        parent[rootOf(index)] = rootOf(squares.get(square) ?? index);
        squares.set(square, index);
      }
    });
  }
  return [...groupIndices(parent, rootOf).values()].map((piece) => piece.map((index) => segments[index]));
}

/** Packs a square's column and row into one key. */
const KEYS_PER_COLUMN = 2 ** 20;
/** The offsets of the four grids, in squares. */
const STAGGERS = [
  [0.25, 0.25],
  [0.75, 0.25],
  [0.25, 0.75],
  [0.75, 0.75],
];
