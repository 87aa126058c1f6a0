import { centreOfCell, type LevelCells, type Vec3 } from "../../index.ts";

export function sameCell(a: Vec3 | undefined, b: Vec3 | undefined): boolean {
  return a === b || (a !== undefined && b !== undefined && a.every((at, axis) => at === b[axis]));
}

export function isInside(cell: Vec3, size: Vec3): boolean {
  return cell.every((at, axis) => at >= 0 && at < size[axis]);
}

/** Negative coordinates in a scene count from the far end. */
export function absoluteCell(cell: Vec3, size: Vec3): Vec3 {
  const [x, y, z] = cell.map((at, axis) => (at < 0 ? size[axis] + at : at));
  return [x, y, z];
}

/** Returns a fast test of whether a cell is one of these. */
export function isOneOf(cells: readonly Vec3[]): (cell: Vec3) => boolean {
  if (cells.length < 2) return (cell) => sameCell(cell, cells[0]);
  const keys = new Set(cells.map(String));
  return (cell) => keys.has(String(cell));
}

export function distinctCells(cells: readonly Vec3[]): Vec3[] {
  return [...new Map(cells.map((cell) => [String(cell), cell])).values()];
}

export function without(cells: readonly Vec3[], unwanted: readonly Vec3[]): Vec3[] {
  const isUnwanted = isOneOf(unwanted);
  return cells.filter((cell) => !isUnwanted(cell));
}

export function union(cells: readonly Vec3[], more: readonly Vec3[]): Vec3[] {
  return [...cells, ...without(more, cells)];
}

/** The cells of the box from `a` to `b`, both included. */
export function boxBetween(a: Vec3, b: Vec3): Vec3[] {
  const [xs, ys, zs] = a.map((at, axis) =>
    Array.from({ length: Math.abs(at - b[axis]) + 1 }, (_, step) => Math.min(at, b[axis]) + step),
  );
  return ys.flatMap((y) => zs.flatMap((z) => xs.map((x): Vec3 => [x, y, z])));
}

/** Cells as a scene states an area: as a box if they fill one, and otherwise as a list. */
export function areaOfCells(cells: readonly Vec3[]): { from: Vec3; to: Vec3 } | { cells: Vec3[] } {
  const corner = (pick: (a: number, b: number) => number): Vec3 =>
    cells.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1]), pick(a[2], b[2])]);
  const [from, to] = [corner(Math.min), corner(Math.max)];
  return cells.length > 1 && boxBetween(from, to).length === cells.length
    ? { from, to }
    : { cells: [...cells] };
}

export function allCells([x, y, z]: Vec3): Vec3[] {
  return boxBetween([0, 0, 0], [x - 1, y - 1, z - 1]);
}

/** The distance between two columns, in cell widths. With a `topology`, close coordinates may be far apart. */
export function distanceBetween(space: LevelCells, [ax, , az]: Vec3, [bx, , bz]: Vec3): number {
  if (!space.topology) return Math.hypot(ax - bx, az - bz);
  const [a, b] = [centreOfCell(space, [ax, 0, az]), centreOfCell(space, [bx, 0, bz])];
  return Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]) / space.kit.cellSize[0];
}

/** The cells of all storeys whose column is within `radius` cell widths of `centre`. */
export function cellsWithin(space: LevelCells, centre: Vec3, radius: number): Vec3[] {
  const { size, topology } = space;
  const [[x, , z], whole] = [centre, Math.floor(radius)];
  const candidates = topology
    ? allCells(size)
    : boxBetween([x - whole, 0, z - whole], [x + whole, size[1] - 1, z + whole]);
  return candidates.filter((cell) => isInside(cell, size) && distanceBetween(space, cell, centre) <= radius);
}

/** The cells that a quick stroke passed over between two events, without the first. */
export function cellsAlong(from: Vec3, to: Vec3): Vec3[] {
  const steps = Math.max(1, Math.abs(to[0] - from[0]), Math.abs(to[2] - from[2]));
  const at = (axis: number, step: number): number =>
    Math.round(from[axis] + ((to[axis] - from[axis]) * step) / steps);
  return Array.from({ length: steps }, (_, step) => [at(0, step + 1), to[1], at(2, step + 1)]);
}
