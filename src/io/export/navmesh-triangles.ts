import type { MeshPart } from "../../kit/mesh.ts";
import { centreOf, crossFromAbove, type Polygon } from "../../navigation/polygon.ts";
import type { Vec3 } from "../../topology/space.ts";

/** In metres. Corners lie on a grid of voxels, so this only has to hide rounding. */
const TOLERANCE = 1e-3;

const distanceFromAbove = (a: Vec3, b: Vec3): number => Math.hypot(a[0] - b[0], a[2] - b[2]);

/**
 * These polygons as triangles that share whole edges wherever the polygons are linked. Other programs find neighbours
 * by shared edges, but Detour also links edges that only overlap, or that differ in height by a step.
 */
export function triangulateNavmesh(
  polygons: readonly Polygon[],
  members: readonly number[],
): Pick<MeshPart, "positions" | "indices"> {
  const isMember = new Set(members);
  const cornersBeside = (polygon: number): Vec3[] =>
    polygons[polygon].links.flatMap(({ to, landing }) =>
      landing || !isMember.has(to) ? [] : polygons[to].vertices,
    );
  const corners = new SharedCorners();
  for (const polygon of members)
    for (const other of cornersBeside(polygon))
      for (const own of polygons[polygon].vertices)
        if (distanceFromAbove(own, other) < TOLERANCE) corners.join(own, other);

  const indices = members.flatMap((polygon) => {
    const outline = withCornersOnEdges(polygons[polygon].vertices, cornersBeside(polygon));
    const around = outline.map((corner) => corners.indexOf(corner));
    if (!hasStraightCorner(outline))
      return around.slice(2).flatMap((last, at) => [around[0], around[at + 1], last]);
    // A fan from a corner would have triangles without an area.
    const centre = corners.indexOf(centreOf(polygons[polygon]));
    return around.flatMap((corner, at) => [centre, corner, around[(at + 1) % around.length]]);
  });
  return { positions: new Float32Array(corners.positions), indices: new Uint32Array(indices) };
}

/** The outline, with each of `others` put in where it lies inside an edge. */
function withCornersOnEdges(outline: readonly Vec3[], others: readonly Vec3[]): Vec3[] {
  return outline.flatMap((start, at) => {
    const end = outline[(at + 1) % outline.length];
    const along = (point: Vec3): number => distanceFromAbove(start, point);
    const isInside = (point: Vec3): boolean =>
      isStraight(start, point, end) &&
      Math.max(along(point), distanceFromAbove(end, point)) < along(end) - TOLERANCE;
    const inside = others.filter(isInside).sort((a, b) => along(a) - along(b));
    return [
      start,
      ...inside.filter((point, n) => n === 0 || along(point) - along(inside[n - 1]) > TOLERANCE),
    ];
  });
}

function isStraight(before: Vec3, corner: Vec3, after: Vec3): boolean {
  return Math.abs(crossFromAbove(before, after, corner)) < TOLERANCE * distanceFromAbove(before, after);
}

function hasStraightCorner(outline: readonly Vec3[]): boolean {
  return outline.some((corner, at) =>
    isStraight(outline[(at || outline.length) - 1], corner, outline[(at + 1) % outline.length]),
  );
}

/** Numbers corners. Those that were joined get one number, and the position of one of them. */
class SharedCorners {
  readonly positions: number[] = [];
  readonly #parents = new Map<string, Vec3>();
  readonly #indices = new Map<string, number>();

  join(a: Vec3, b: Vec3): void {
    const [first, second] = [this.#rootOf(a), this.#rootOf(b)];
    if (first.join() !== second.join()) this.#parents.set(second.join(), first);
  }

  indexOf(corner: Vec3): number {
    const root = this.#rootOf(corner);
    const index = this.#indices.get(root.join()) ?? this.positions.push(...root) / 3 - 1;
    this.#indices.set(root.join(), index);
    return index;
  }

  #rootOf(corner: Vec3): Vec3 {
    const parent = this.#parents.get(corner.join());
    return parent ? this.#rootOf(parent) : corner;
  }
}
