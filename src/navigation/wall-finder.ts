import { clipPolygon } from "./clip-polygon.ts";
import type { Raster } from "./raster.ts";
import type { RasterIndex } from "./raster-index.ts";

/**
 * What was found in each column of each raster, since modules repeat in a level. An entry is `ENTRY_SIZE` numbers:
 * the neighbour that it was seen from, the two heights, and the point along the raster's own axes.
 */
const found = new WeakMap<Raster, (number[] | undefined)[]>();
const ENTRY_SIZE = 5;

/** The point that `findInRaster` found, as an offset in voxels. */
const point = { x: Infinity, z: Infinity };

/** Finds the nearest point, seen from above, of the triangles that pass through a column between two heights. */
export class WallFinder {
  /** The point that was found, as an offset in voxels. */
  x = 0;
  z = 0;
  readonly #index: RasterIndex;
  readonly #found: readonly (number[] | undefined)[][];

  constructor(index: RasterIndex) {
    this.#index = index;
    this.#found = index.rasters.map(({ raster }) => {
      const points = found.get(raster) ?? new Array(raster.first.length).fill(undefined);
      found.set(raster, points);
      return points;
    });
  }

  /** From the centre of the column [x, z], among the triangles in its neighbour [wallX, wallZ]. */
  find(x: number, z: number, wallX: number, wallZ: number, from: number, to: number): boolean {
    let least = Infinity;
    for (const at of this.#index.at(wallX, wallZ)) {
      const { raster, axes, y, offset, strideX, strideZ } = this.#index.rasters[at];
      const column = offset + wallX * strideX + wallZ * strideZ;
      const { min, max } = raster.shape.bounds;
      if (max.y <= from - y || min.y >= to - y || raster.first[column] < 0) continue;
      const stepX = (x - wallX) * axes[0] + (z - wallZ) * axes[1];
      const stepZ = (x - wallX) * axes[2] + (z - wallZ) * axes[3];
      findInRaster(raster, this.#found[at], column, stepX, stepZ, from - y, to - y);
      if (point.x ** 2 + point.z ** 2 >= least) continue;
      least = point.x ** 2 + point.z ** 2;
      this.x = point.x * axes[0] + point.z * axes[2];
      this.z = point.x * axes[1] + point.z * axes[3];
    }
    return least < Infinity;
  }
}

const corners = new Float64Array(9);
const clipped = new Float64Array(24);

/** As seen from the centre of the column that lies [stepX, stepZ] from `column`. */
function findInRaster(
  raster: Raster,
  known: (number[] | undefined)[],
  column: number,
  stepX: number,
  stepZ: number,
  from: number,
  to: number,
): void {
  const neighbour = 3 * stepX + stepZ;
  known[column] ??= [];
  const entries = known[column];
  for (let at = 0; at < entries.length; at += ENTRY_SIZE) {
    if (entries[at] !== neighbour || entries[at + 1] !== from || entries[at + 2] !== to) continue;
    point.x = entries[at + 3];
    point.z = entries[at + 4];
    return;
  }

  const { first, next, triangle, low, high, width, columns, shape } = raster;
  const centreX = (column % columns) + stepX + 0.5 - raster.originX;
  const centreZ = Math.floor(column / columns) + stepZ + 0.5 - raster.originZ;
  point.x = Infinity;
  for (let fragment = first[column]; fragment >= 0; fragment = next[fragment]) {
    if (high[fragment] <= from || low[fragment] >= to) continue;
    for (let at = 0; at < 9; at += 3) {
      corners[at] = shape.triangles[triangle[fragment] + at] / width - centreX;
      corners[at + 1] = shape.triangles[triangle[fragment] + at + 1];
      corners[at + 2] = shape.triangles[triangle[fragment] + at + 2] / width - centreZ;
    }
    approach(clipped, clipPolygon(corners, 3, 1, from, to, clipped));
  }
  entries.push(neighbour, from, to, point.x, point.z);
}

/** Moves the point to the nearest on a polygon's edges, if that is nearer. */
function approach(polygon: Float64Array, count: number): void {
  for (let b = 0, a = count * 3 - 3; b < count * 3; a = b, b += 3) {
    const alongX = polygon[b] - polygon[a];
    const alongZ = polygon[b + 2] - polygon[a + 2];
    const share = -(polygon[a] * alongX + polygon[a + 2] * alongZ) / (alongX ** 2 + alongZ ** 2 || 1);
    const x = polygon[a] + alongX * Math.max(0, Math.min(1, share));
    const z = polygon[a + 2] + alongZ * Math.max(0, Math.min(1, share));
    if (x * x + z * z >= point.x ** 2 + point.z ** 2) continue;
    point.x = x;
    point.z = z;
  }
}
