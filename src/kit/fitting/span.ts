import type { Vec3 } from "../../topology/space.ts";
import { boundsOf } from "../geometry/bounds.ts";
import type { Mesh } from "../mesh.ts";
import { hasVertexAt, type MeasuredMesh, PLANE_TOLERANCE, roundWithin } from "./planes.ts";

/** The block of cells that a mesh covers, from its anchor towards +x, +y and +z. */
interface CellSpan {
  readonly cells: Vec3;
  /** The translation that moves the mesh into them. */
  readonly shift: Vec3;
}

/** A mesh covers a neighbouring cell once it reaches about the middle of it. Anything less is overhang. */
const COVERING_REACH = 0.45;
/** In cells: taken off a mesh's length before it is rounded to whole cells. */
const LENGTH_ALLOWANCE = 0.1;
/** The share of the tolerance by which a shift may be rounded. */
const SHIFT_ROUNDING = 0.25;

/**
 * Fits a mesh, which already stands on the kit's pivot, to whole cells. An axis for which `cells` gives a count
 * is not measured.
 */
export function fitToCells(mesh: Mesh, cellSize: Vec3, cells: readonly (number | undefined)[]): CellSpan {
  const bounds = boundsOf(mesh);
  const [x, y, z] = [0, 1, 2].map((axis) =>
    bounds
      ? fitAxis({ mesh, ...bounds }, axis, cellSize[axis], cells[axis])
      : { count: cells[axis] ?? 1, shift: 0 },
  );
  return { cells: [x.count, y.count, z.count], shift: [x.shift, y.shift, z.shift] };
}

function fitAxis(
  model: MeasuredMesh,
  axis: number,
  cell: number,
  given?: number,
): { count: number; shift: number } {
  const [low, high] = [model.min[axis], model.max[axis]];
  // Height counts from the floor, since a mesh that floats in its cell is meant to float.
  if (axis === 1) return { count: given ?? Math.max(1, Math.ceil(high / cell - COVERING_REACH)), shift: 0 };

  const count = given ?? Math.max(1, Math.round((high - low) / cell - LENGTH_ALLOWANCE));
  const length = count * cell;
  const gap = cell * PLANE_TOLERANCE;
  const holds = (start: number): boolean =>
    low > start - COVERING_REACH * cell && high < start + length + COVERING_REACH * cell;
  const hasVerticesAtEnds = (start: number): boolean =>
    hasVertexAt(model.mesh, axis, start, gap) && hasVertexAt(model.mesh, axis, start + length, gap);
  const anchorStart = -cell / 2;
  const centred = (low + high - length) / 2;
  const onGrid = anchorStart + Math.round((centred - anchorStart) / cell) * cell;
  const onHalfGrid = Math.round(centred / cell) * cell;
  const start = holds(anchorStart)
    ? anchorStart
    : ([low, high - length].find(hasVerticesAtEnds) ?? [onGrid, onHalfGrid].find(holds) ?? centred);
  return { count, shift: roundWithin(anchorStart - start, gap * SHIFT_ROUNDING) };
}

/** The offsets of a block's cells, the anchor's first. */
export function offsetsIn([width, height, depth]: Vec3): Vec3[] {
  return Array.from({ length: width * height * depth }, (_, index) => [
    index % width,
    Math.floor(index / width / depth),
    Math.floor(index / width) % depth,
  ]);
}
