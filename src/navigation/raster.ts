import { derivation } from "../kit/derived.ts";
import { type ColumnGrid, cutIntoColumns, type Fragments, TOUCH } from "./fragments.ts";
import { mergeFragments, type Spans } from "./spans.ts";
import type { CollisionShape, KitKey } from "./triangles.ts";

/**
 * A shape cut into columns. Recast's rasteriser rounds heights to voxels and forgets the triangles, and both are
 * needed to measure steps and gaps exactly.
 */
export interface Raster extends ColumnGrid, CutShape {
  readonly id: number;
  readonly shape: CollisionShape;
  /** Set if the raster depends on the kit alone, and not on where its shape stands. */
  readonly inKit: KitKey | undefined;
}

interface CutShape {
  /** Of the shape's triangles. */
  readonly fragments: Fragments;
  readonly spans: Spans;
}

/** In voxels from a shape's origin: the part of it that is wanted. */
export interface Crop {
  readonly min: readonly [x: number, z: number];
  readonly max: readonly [x: number, z: number];
}

const WHOLE: Crop = { min: [-Infinity, -Infinity], max: [Infinity, Infinity] };

const rasters = new WeakMap<CollisionShape, Map<string, Raster>>();
const cutShapes = derivation<CutShape>("rasters", { isBulky: true });
let nextId = 0;

/** The shape's raster, with its origin moved off a corner of the grid by these shares of a voxel. */
export function rasterOf(shape: CollisionShape, width: number, shiftX = 0, shiftZ = 0, crop = WHOLE): Raster {
  const known = rasters.get(shape) ?? new Map<string, Raster>();
  const key = `${width} ${shiftX} ${shiftZ} ${crop === WHOLE ? "" : [crop.min, crop.max]}`;
  let raster = known.get(key);
  if (!raster) {
    raster = rasterise(shape, width, [shiftX, shiftZ], crop);
    rasters.set(shape, known.set(key, raster));
  }
  return raster;
}

/** The column under a point of the shape, or -1. */
export function columnUnder(
  { width, originX, originZ, columns, rows }: Raster,
  x: number,
  z: number,
): number {
  const column = Math.floor(x / width + originX);
  const row = Math.floor(z / width + originZ);
  return column < 0 || column >= columns || row < 0 || row >= rows ? -1 : row * columns + column;
}

function rasterise(shape: CollisionShape, width: number, shift: readonly number[], crop: Crop): Raster {
  const { bounds } = shape;
  const [[originX, columns], [originZ, rows]] = (["x", "z"] as const).map((axis, at) => {
    const from = Math.floor(Math.max(bounds.min[axis] / width, crop.min[at]) + shift[at] - 2 * TOUCH);
    const to = Math.floor(Math.min(bounds.max[axis] / width, crop.max[at]) + shift[at] + 2 * TOUCH);
    return [shift[at] - from, Math.max(0, to - from + 1) | 0];
  });
  const cut = (): CutShape => {
    const fragments = cutIntoColumns({ width, originX, originZ, columns, rows }, shape.triangles, 3);
    return { fragments, spans: mergeFragments(fragments, width) };
  };
  const isShared = crop === WHOLE && shift[0] === 0 && shift[1] === 0;
  const inKit = isShared && shape.inKit ? { ...shape.inKit, key: `${shape.inKit.key} ${width}` } : undefined;
  const { fragments, spans } = inKit ? cutShapes(inKit.kit, inKit.key, cut) : cut();
  return { id: nextId++, shape, inKit, width, originX, originZ, columns, rows, fragments, spans };
}
