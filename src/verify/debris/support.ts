import type { CompiledKit } from "../../kit/compile.ts";
import { type Bounds, boundsOf } from "../../kit/geometry/bounds.ts";
import { DepthMap } from "../../kit/geometry/depth-map.ts";
import type { Kit, Module } from "../../kit/kit.ts";
import { orientPoint } from "../../kit/orientation.ts";
import type { Variant } from "../../kit/variants.ts";
import type { Grid } from "../../topology/grid.ts";
import { FACE_STEPS, UP, type Vec3 } from "../../topology/space.ts";

const PIXELS = 12;
/** In cells: two boxes touch if they come this near. */
const GAP = 0.06;
/** A module that covers this share of its cell is a floor, whatever its shape. */
const WHOLE_COVER = 0.9;
/** So is one that covers this share of the cell and of this many sides, no higher there than this many cell widths. */
const BAND = { cover: 0.3, sides: 2, height: 0.25 };

/** How a level stands. */
interface Support {
  /** The share of the level's area that has a floor on some storey. */
  readonly floorShare: number;
  /** How many cells hold a mesh. */
  readonly solidCount: number;
  /** The cells of those that no chain of touching modules joins to a floor of the lowest storey. */
  readonly floating: readonly number[];
}

interface VariantShape {
  /** In cells, from the centre of its own cell's floor. */
  readonly box: Bounds;
  readonly isFloor: boolean;
}

const knownShapes = new WeakMap<CompiledKit, readonly (VariantShape | undefined)[]>();

/** Judges by each module's box and its view from above, so it takes one pass over the cells. */
export function measureSupport(compiled: CompiledKit, grid: Grid, variants: Int32Array): Support {
  const shapes = knownShapes.get(compiled) ?? listShapes(compiled);
  knownShapes.set(compiled, shapes);
  const shapeAt = (cell: number): VariantShape | undefined =>
    variants[cell] < 0 ? undefined : shapes[variants[cell]];
  const area = grid.size[0] * grid.size[2];
  const [isUsed, hasFloor] = [new Uint8Array(area), new Uint8Array(area)];
  const isHeld = new Uint8Array(grid.cellCount);
  const queue = new Int32Array(grid.cellCount);
  let [solidCount, heldCount, groundStorey] = [0, 0, Infinity];
  // Cells are numbered storey by storey, from the lowest.
  for (let cell = 0; cell < grid.cellCount; cell++) {
    if (!grid.masked?.[cell]) isUsed[cell % area] = 1;
    const shape = shapeAt(cell);
    if (shape) solidCount++;
    if (!shape?.isFloor) continue;
    const storey = Math.floor(cell / area);
    groundStorey = Math.min(groundStorey, storey);
    hasFloor[cell % area] = 1;
    if (storey > groundStorey) continue;
    isHeld[cell] = 1;
    queue[heldCount++] = cell;
  }
  for (let next = 0; next < heldCount && heldCount < solidCount; next++) {
    const cell = queue[next];
    const { box } = shapeAt(cell) as VariantShape;
    for (let face = 0; face < FACE_STEPS.length; face++) {
      const other = grid.neighbour(cell, face);
      const shape = other < 0 || isHeld[other] ? undefined : shapeAt(other);
      if (!shape || !touch(box, shape.box, FACE_STEPS[face])) continue;
      isHeld[other] = 1;
      queue[heldCount++] = other;
    }
  }
  const floating: number[] = [];
  for (let cell = 0; heldCount < solidCount && cell < grid.cellCount; cell++)
    if (!isHeld[cell] && shapeAt(cell)) floating.push(cell);
  const count = (flags: Uint8Array): number => flags.reduce((sum, flag) => sum + flag, 0);
  return { floorShare: count(hasFloor) / count(isUsed), solidCount, floating };
}

function touch(own: Bounds, other: Bounds, step: Vec3): boolean {
  for (let axis = 0; axis < 3; axis++) {
    const by = step[axis];
    if (other.min[axis] + by > own.max[axis] + GAP || other.max[axis] + by < own.min[axis] - GAP)
      return false;
  }
  return true;
}

function listShapes({ kit, variants }: CompiledKit): (VariantShape | undefined)[] {
  const floors = new Map<Module, boolean[]>();
  const boxes = new Map(
    kit.modules.map((module) => [module, module.pass ? undefined : boundsOf(module.mesh)]),
  );
  return variants.map((variant) => {
    const { module, part } = variant;
    const bounds = boxes.get(module);
    if (!bounds) return undefined;
    const own = floors.get(module) ?? [];
    floors.set(module, own);
    own[part] ??= isFloor(module, part, kit);
    return { box: orientBox(bounds, variant, kit.cellSize), isFloor: own[part] };
  });
}

function orientBox({ min, max }: Bounds, variant: Variant, cellSize: Vec3): Bounds {
  const [a, b] = [min, max].map((corner) => orientPoint(corner, variant));
  const [low, high] = [Math.min, Math.max].map((pick): Vec3 => {
    const along = (axis: number): number => pick(a[axis], b[axis]) / cellSize[axis] - variant.offset[axis];
    return [along(0), along(1), along(2)];
  });
  return { min: low, max: high };
}

/**
 * Whether a cell of a module is closed from above, or has a low band that runs to its sides, as a road does.
 * Which way its triangles face does not matter: a house that is modelled from inside still leaves no hole.
 */
function isFloor(
  { mesh, otherCells }: Module,
  part: number,
  { cellSize: [width, height, depth] }: Kit,
): boolean {
  const [x, , z] = otherCells?.[part - 1]?.offset ?? [0, 0, 0];
  const cell: Bounds = {
    min: [(x - 0.5) * width, 0, (z - 0.5) * depth],
    max: [(x + 0.5) * width, height, (z + 0.5) * depth],
  };
  const twoSided = mesh.map((each) => ({ ...each, material: { ...each.material, doubleSided: true } }));
  const view = new DepthMap(twoSided, UP, cell, PIXELS);
  if (view.coverage() >= WHOLE_COVER) return true;
  const isLow = (at: number): boolean => at <= BAND.height * width;
  const rim = 1 / PIXELS;
  const sides = [
    view.depthsIn(0, rim),
    view.depthsIn(1 - rim),
    view.depthsIn(0, 1, 0, rim),
    view.depthsIn(0, 1, 1 - rim),
  ];
  const reached = sides.filter((depths) => depths.filter(isLow).length >= BAND.cover * PIXELS);
  return reached.length >= BAND.sides && view.coverage() >= BAND.cover;
}
