import { clipPolygon } from "./clip-polygon.ts";
import type { PlacedRaster } from "./placed-raster.ts";
import type { Raster } from "./raster.ts";
import { RasterIndex } from "./raster-index.ts";

/** Finds the nearest point, seen from above, of the triangles that pass through a column between two heights. */
export class WallFinder {
  /** The point that was found, as an offset in voxels. */
  x = Number.NaN;
  z = Number.NaN;
  readonly #rasters: readonly PlacedRaster[];
  readonly #walls: RasterWalls[] = [];
  readonly #index: RasterIndex;

  constructor(rasters: readonly PlacedRaster[], columns: number, rows: number) {
    this.#rasters = rasters;
    this.#index = new RasterIndex(rasters, columns, rows);
    for (const { raster } of rasters) this.#walls.push(wallsOf(raster));
  }

  /** From the centre of the column [x, z], among the triangles in its neighbour [wallX, wallZ]. */
  find(x: number, z: number, wallX: number, wallZ: number, from: number, to: number): boolean {
    const { found } = this.#index;
    let least = Infinity;
    for (let at = 0, count = this.#index.list(wallX, wallZ); at < count; at++) {
      const { axes, y, offset, strideX, strideZ } = this.#rasters[found[at]];
      const walls = this.#walls[found[at]];
      const column = offset + wallX * strideX + wallZ * strideZ;
      if (!walls.hasSolid(column, from - y, to - y)) continue;
      const stepX = ((x - wallX) * axes[0] + (z - wallZ) * axes[1]) | 0;
      const stepZ = ((x - wallX) * axes[2] + (z - wallZ) * axes[3]) | 0;
      const entry = walls.find(column, stepX, stepZ, from - y, to - y);
      const pointX = walls.entries[entry + X];
      const pointZ = walls.entries[entry + Z];
      if (pointX * pointX + pointZ * pointZ >= least) continue;
      least = pointX * pointX + pointZ * pointZ;
      this.x = pointX * axes[0] + pointZ * axes[2];
      this.z = pointX * axes[1] + pointZ * axes[3];
    }
    return least < Infinity;
  }
}

/** The offsets in an entry: what was asked, the point along the raster's own axes, and the column's entry before. */
const NEIGHBOUR = 0;
const FROM = 1;
const TO = 2;
const X = 3;
const Z = 4;
const PREVIOUS = 5;
const ENTRY_SIZE = 6;

const corners = new Float64Array(9);
const clipped = new Float64Array(24);
const knownWalls = new WeakMap<Raster, RasterWalls>();

function wallsOf(raster: Raster): RasterWalls {
  let walls = knownWalls.get(raster);
  if (!walls) {
    walls = new RasterWalls(raster);
    knownWalls.set(raster, walls);
  }
  return walls;
}

/** The points that were found in one raster. They are kept, since modules repeat in a level. */
class RasterWalls {
  entries = new Float64Array(0);
  readonly #raster: Raster;
  /** Each column's latest entry, or -1. */
  readonly #latest: Int32Array;
  #end = 0;

  constructor(raster: Raster) {
    this.#raster = raster;
    this.#latest = new Int32Array(raster.columns * raster.rows).fill(-1);
  }

  hasSolid(column: number, from: number, to: number): boolean {
    const { starts, bottom, top } = this.#raster.spans;
    for (let span = starts[column]; span < starts[column + 1]; span++)
      if (top[span] > from && bottom[span] < to) return true;
    return false;
  }

  /** The entry for a column as seen from the centre of the one that lies [stepX, stepZ] from it. */
  find(column: number, stepX: number, stepZ: number, from: number, to: number): number {
    const { entries } = this;
    const neighbour = 3 * stepX + stepZ;
    for (let at = this.#latest[column]; at >= 0; at = entries[at + PREVIOUS] | 0) {
      if (entries[at + NEIGHBOUR] === neighbour && entries[at + FROM] === from && entries[at + TO] === to)
        return at;
    }
    return this.#addEntry(column, stepX, stepZ, from, to);
  }

  #addEntry(column: number, stepX: number, stepZ: number, from: number, to: number): number {
    const entry = this.#end;
    if (entry === this.entries.length) {
      const longer = new Float64Array(2 * entry + 64 * ENTRY_SIZE);
      longer.set(this.entries);
      this.entries = longer;
    }
    const { entries } = this;
    entries[entry + NEIGHBOUR] = 3 * stepX + stepZ;
    entries[entry + FROM] = from;
    entries[entry + TO] = to;
    entries[entry + X] = Infinity;
    entries[entry + PREVIOUS] = this.#latest[column];
    this.#latest[column] = entry;
    this.#end += ENTRY_SIZE;

    const { width, columns, originX, originZ, shape, fragments } = this.#raster;
    const { starts, polygon, low, high } = fragments;
    const { triangles } = shape;
    const centreX = (column % columns) + stepX + 0.5 - originX;
    const centreZ = Math.floor(column / columns) + stepZ + 0.5 - originZ;
    for (let fragment = starts[column]; fragment < starts[column + 1]; fragment++) {
      if (high[fragment] <= from || low[fragment] >= to) continue;
      for (let at = 0; at < 9; at += 3) {
        corners[at] = triangles[polygon[fragment] + at] / width - centreX;
        corners[at + 1] = triangles[polygon[fragment] + at + 1];
        corners[at + 2] = triangles[polygon[fragment] + at + 2] / width - centreZ;
      }
      approach(clipped, clipPolygon(corners, 3, 1, from, to, clipped), entries, entry);
    }
    return entry;
  }
}

/** Moves an entry's point to the nearest on a polygon's edges, if that is nearer. */
function approach(polygon: Float64Array, count: number, entries: Float64Array, entry: number): void {
  for (let b = 0, a = count * 3 - 3; b < count * 3; a = b, b += 3) {
    const alongX = polygon[b] - polygon[a];
    const alongZ = polygon[b + 2] - polygon[a + 2];
    const along = -(polygon[a] * alongX + polygon[a + 2] * alongZ) / (alongX * alongX + alongZ * alongZ || 1);
    const share = along < 0 ? 0 : Math.min(along, 1);
    const x = polygon[a] + alongX * share;
    const z = polygon[a + 2] + alongZ * share;
    const nearestX = entries[entry + X];
    const nearestZ = entries[entry + Z];
    if (x * x + z * z >= nearestX * nearestX + nearestZ * nearestZ) continue;
    entries[entry + X] = x;
    entries[entry + Z] = z;
  }
}
