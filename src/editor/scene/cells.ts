import type { Vec3 } from "../../index.ts";

export function sameCell(a: Vec3 | undefined, b: Vec3 | undefined): boolean {
  return a === b || (a !== undefined && b !== undefined && a.every((at, axis) => at === b[axis]));
}

export function isInside(cell: Vec3, size: Vec3): boolean {
  return cell.every((at, axis) => at >= 0 && at < size[axis]);
}

/** Negative coordinates in a scene count from the far end. */
export function absolute(cell: Vec3, size: Vec3): Vec3 {
  const [x, y, z] = cell.map((at, axis) => (at < 0 ? size[axis] + at : at));
  return [x, y, z];
}

/** Tells quickly whether a cell is one of these. */
export function amongst(cells: readonly Vec3[]): (cell: Vec3) => boolean {
  if (cells.length < 2) return (cell) => sameCell(cell, cells[0]);
  const keys = new Set(cells.map(String));
  return (cell) => keys.has(String(cell));
}

export function without(cells: readonly Vec3[], unwanted: readonly Vec3[]): Vec3[] {
  const isUnwanted = amongst(unwanted);
  return cells.filter((cell) => !isUnwanted(cell));
}

export function union(cells: readonly Vec3[], more: readonly Vec3[]): Vec3[] {
  return [...cells, ...without(more, cells)];
}

/** Both corners included. */
export function boxBetween(a: Vec3, b: Vec3): Vec3[] {
  const [xs, ys, zs] = a.map((at, axis) =>
    Array.from({ length: Math.abs(at - b[axis]) + 1 }, (_, step) => Math.min(at, b[axis]) + step),
  );
  return ys.flatMap((y) => zs.flatMap((z) => xs.map((x): Vec3 => [x, y, z])));
}

/** A round brush, `width` cells across, through the lowest `storeys`. */
export function brushAt([x, , z]: Vec3, width: number, storeys: number, size: Vec3): Vec3[] {
  const reach = width >> 1;
  return boxBetween([x - reach, 0, z - reach], [x + reach, storeys - 1, z + reach]).filter(
    (cell) => isInside(cell, size) && Math.hypot(cell[0] - x, cell[2] - z) <= width / 2,
  );
}

/** The cells that a quick stroke passed over between two events, without the first. */
export function cellsAlong(from: Vec3, to: Vec3): Vec3[] {
  const steps = Math.max(1, Math.abs(to[0] - from[0]), Math.abs(to[2] - from[2]));
  const at = (axis: number, step: number): number =>
    Math.round(from[axis] + ((to[axis] - from[axis]) * step) / steps);
  return Array.from({ length: steps }, (_, step) => [at(0, step + 1), to[1], at(2, step + 1)]);
}
