import { distanceBetween, nearestPointOn, type Polygon } from "../navigation/polygon.ts";
import type { NavmeshPoint } from "../navigation/walks.ts";
import type { Vec3 } from "../topology/space.ts";
import { addToGroup } from "../util/grouping.ts";
import { least, most } from "../util/lists.ts";

/** Polygons by the squares that they touch, seen from above. */
export class PolygonIndex {
  readonly #polygons: readonly Polygon[];
  readonly #side: number;
  readonly #bySquare = new Map<string, number[]>();

  constructor(polygons: readonly Polygon[], side: number) {
    this.#polygons = polygons;
    this.#side = side;
    for (const [polygon, { vertices }] of polygons.entries()) {
      const [xs, zs] = [0, 2].map((axis) => vertices.map((vertex) => vertex[axis]));
      for (const square of this.#squares([least(xs), most(xs)], [least(zs), most(zs)]))
        addToGroup(this.#bySquare, square, polygon);
    }
  }

  /** The nearest spot that is `open`, if one lies within `reach` to the side and `height` above or below. */
  near(
    point: Vec3,
    reach: number,
    height: number,
    open: (polygon: number) => boolean,
  ): NavmeshPoint | undefined {
    const [x, y, z] = point;
    const isSmall = (reach / this.#side) ** 2 < this.#bySquare.size;
    const candidates = isSmall
      ? this.#squares([x - reach, x + reach], [z - reach, z + reach]).flatMap(
          (square) => this.#bySquare.get(square) ?? [],
        )
      : [...this.#polygons.keys()];
    const isInReach = ([atX, atY, atZ]: Vec3): boolean =>
      Math.abs(atY - y) <= height && (atX - x) ** 2 + (atZ - z) ** 2 <= reach ** 2;
    return this.nearest(point, new Set(candidates.filter(open)), isInReach);
  }

  /** The nearest spot on any of these polygons. */
  nearest(
    point: Vec3,
    among: Iterable<number>,
    accepts = (_: Vec3): boolean => true,
  ): NavmeshPoint | undefined {
    let best: (NavmeshPoint & { distance: number }) | undefined;
    for (const polygon of among) {
      const spot = nearestPointOn(this.#polygons[polygon], point);
      const distance = distanceBetween(spot, point);
      if (distance < (best?.distance ?? Infinity) && accepts(spot)) best = { polygon, point: spot, distance };
    }
    return best;
  }

  #squares(...ranges: readonly [from: number, to: number][]): string[] {
    const [[fromX, toX], [fromZ, toZ]] = ranges.map((range) =>
      range.map((end) => Math.floor(end / this.#side)),
    );
    const squares: string[] = [];
    for (let x = fromX; x <= toX; x++) for (let z = fromZ; z <= toZ; z++) squares.push(`${x} ${z}`);
    return squares;
  }
}
