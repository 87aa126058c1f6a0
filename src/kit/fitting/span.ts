import type { Vec3 } from "../../topology/space.ts";
import { boundsOf } from "../geometry/bounds.ts";
import type { Mesh } from "../mesh.ts";
import { hasVertexAt, type Measured, neaten } from "./planes.ts";

/** The block of cells that a mesh covers, from its anchor towards +x, +y and +z. */
export interface Span {
  readonly cells: Vec3;
  /** What moves the mesh into them. */
  readonly shift: Vec3;
}

/** A mesh covers a neighbouring cell once it reaches about the middle of it. Anything less is overhang. */
const REACH = 0.45;

/**
 * Fits a mesh, which already stands on the kit's pivot, to whole cells. An axis for which `cells` gives a count
 * is not measured.
 */
export function spanOf(mesh: Mesh, cellSize: Vec3, cells: readonly (number | undefined)[]): Span {
  const bounds = boundsOf(mesh);
  const [x, y, z] = [0, 1, 2].map((axis) =>
    bounds
      ? fitAxis({ mesh, ...bounds }, axis, cellSize[axis], cells[axis])
      : { count: cells[axis] ?? 1, shift: 0 },
  );
  return { cells: [x.count, y.count, z.count], shift: [x.shift, y.shift, z.shift] };
}

function fitAxis(
  model: Measured,
  axis: number,
  cell: number,
  given?: number,
): { count: number; shift: number } {
  const [low, high] = [model.min[axis], model.max[axis]];
  // Height counts from the floor, since what floats in its cell is meant to.
  if (axis === 1) return { count: given ?? Math.max(1, Math.ceil(high / cell - REACH)), shift: 0 };

  const count = given ?? Math.max(1, Math.round((high - low) / cell - 0.1));
  const length = count * cell;
  const gap = cell * 0.0025;
  const holds = (start: number): boolean =>
    low > start - REACH * cell && high < start + length + REACH * cell;
  const isEdged = (start: number): boolean =>
    hasVertexAt(model.mesh, axis, start, gap) && hasVertexAt(model.mesh, axis, start + length, gap);
  const home = -cell / 2;
  const centred = (low + high - length) / 2;
  const onGrid = home + Math.round((centred - home) / cell) * cell;
  const onHalfGrid = Math.round(centred / cell) * cell;
  const start = holds(home)
    ? home
    : ([low, high - length].find(isEdged) ?? [onGrid, onHalfGrid].find(holds) ?? centred);
  return { count, shift: neaten(home - start, gap / 4) };
}

/** The offsets of a block's cells, the anchor's first. */
export function offsetsIn([width, height, depth]: Vec3): Vec3[] {
  return Array.from({ length: width * height * depth }, (_, index) => [
    index % width,
    Math.floor(index / width / depth),
    Math.floor(index / width) % depth,
  ]);
}
