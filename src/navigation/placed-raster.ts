import { orientPoint } from "../kit/orientation.ts";
import { type Crop, type Raster, rasterOf } from "./raster.ts";
import type { PlacedShape } from "./triangles.ts";
import type { Voxels } from "./voxels.ts";

/** A raster at its place on a grid of columns. */
export interface PlacedRaster<Source = Raster> {
  readonly raster: Source;
  /** The shape's origin: in voxels along x and z, and in metres along y. */
  readonly x: number;
  readonly y: number;
  readonly z: number;
  /** Where the shape's x axis and its z axis point, as x and z. Each is -1, 0 or 1. */
  readonly axes: readonly [xx: number, xz: number, zx: number, zz: number];
  /** The columns that it covers. The last are not included. */
  readonly fromX: number;
  readonly fromZ: number;
  readonly toX: number;
  readonly toZ: number;
  /** The raster's column at the grid's [x, z] is `offset + x * strideX + z * strideZ`. */
  readonly offset: number;
  readonly strideX: number;
  readonly strideZ: number;
}

/** A solid's place within a voxel is rounded to this many parts, so that equal places share a raster. */
const PARTS_OF_VOXEL = 4096;
const UNTURNED = [1, 0, 0, 1] as const;

/** In columns: a shape with more, such as a sea or a sky, is cut only where it is needed. */
const MAX_SHARED = 512 ** 2;

/**
 * Where a solid's origin lies on a corner of the grid, all its orientations share one raster. The grid has `extent`
 * columns along x and z, and a border.
 */
export function placeSolid(
  { shape, origin }: PlacedShape,
  { width, border }: Voxels,
  extent: readonly number[],
): PlacedRaster {
  const x = Math.round((origin[0] / width) * PARTS_OF_VOXEL) / PARTS_OF_VOXEL;
  const z = Math.round((origin[2] / width) * PARTS_OF_VOXEL) / PARTS_OF_VOXEL;
  const { min, max } = shape.bounds;
  const crop: Crop | undefined =
    (max.x - min.x) * (max.z - min.z) > MAX_SHARED * width ** 2
      ? { min: [-border - x, -border - z], max: [extent[0] + border - x, extent[1] + border - z] }
      : undefined;
  if (crop || !shape.source || !Number.isInteger(x) || !Number.isInteger(z))
    return place(
      rasterOf(shape, width, x - Math.floor(x), z - Math.floor(z), crop),
      x,
      origin[1],
      z,
      UNTURNED,
    );
  const [xx, , xz] = orientPoint([1, 0, 0], shape.source.orientation);
  const [zx, , zz] = orientPoint([0, 0, 1], shape.source.orientation);
  return place(rasterOf(shape.source.shape, width), x, origin[1], z, [xx, xz, zx, zz]);
}

/** The same raster on a grid that starts at column [x, z] of the present one. */
export function seenFrom<Source>(placed: PlacedRaster<Source>, x: number, z: number): PlacedRaster<Source> {
  const { raster, y, axes, strideX, strideZ } = placed;
  return {
    raster,
    x: placed.x - x,
    y,
    z: placed.z - z,
    axes,
    fromX: placed.fromX - x,
    fromZ: placed.fromZ - z,
    toX: placed.toX - x,
    toZ: placed.toZ - z,
    offset: (placed.offset + x * strideX + z * strideZ) | 0,
    strideX,
    strideZ,
  };
}

/** Its mirror image in the line at this x, the line at this z, or both. Lines lie between columns. */
export function mirrored(
  { raster, x, y, z, axes }: PlacedRaster,
  lineX?: number,
  lineZ?: number,
): PlacedRaster {
  const [signX, signZ] = [lineX, lineZ].map((line) => (line === undefined ? 1 : -1));
  return place(raster, 2 * (lineX ?? 0) + signX * x, y, 2 * (lineZ ?? 0) + signZ * z, [
    signX * axes[0],
    signZ * axes[1],
    signX * axes[2],
    signZ * axes[3],
  ]);
}

/** The part of it that lies in these ranges of columns. */
export function cropped(
  placed: PlacedRaster,
  [fromX, toX]: readonly number[],
  [fromZ, toZ]: readonly number[],
): PlacedRaster {
  // A spread would give an object of another shape, which slows every loop over rasters.
  return Object.assign(seenFrom(placed, 0, 0), {
    fromX: Math.max(placed.fromX, fromX),
    fromZ: Math.max(placed.fromZ, fromZ),
    toX: Math.min(placed.toX, toX),
    toZ: Math.min(placed.toZ, toZ),
  });
}

export function coversColumn(placed: PlacedRaster, x: number, z: number): boolean {
  return x >= placed.fromX && x < placed.toX && z >= placed.fromZ && z < placed.toZ;
}

function place(raster: Raster, x: number, y: number, z: number, axes: PlacedRaster["axes"]): PlacedRaster {
  const { originX, originZ, columns, rows } = raster;
  const [xx, xz, zx, zz] = axes;
  const cornerX = x - originX * xx - originZ * zx;
  const cornerZ = z - originX * xz - originZ * zz;
  const lengthX = columns * xx + rows * zx;
  const lengthZ = columns * xz + rows * zz;
  const column = Math.floor((0.5 - cornerX) * xx + (0.5 - cornerZ) * xz);
  const row = Math.floor((0.5 - cornerX) * zx + (0.5 - cornerZ) * zz);
  return {
    raster,
    x,
    y,
    z,
    // As small integers, without -0, so that all rasters have arrays of one kind.
    axes: [xx | 0, xz | 0, zx | 0, zz | 0],
    fromX: (cornerX + Math.min(0, lengthX)) | 0,
    fromZ: (cornerZ + Math.min(0, lengthZ)) | 0,
    toX: (cornerX + Math.max(0, lengthX)) | 0,
    toZ: (cornerZ + Math.max(0, lengthZ)) | 0,
    offset: (row * columns + column) | 0,
    strideX: (xx + zx * columns) | 0,
    strideZ: (xz + zz * columns) | 0,
  };
}
