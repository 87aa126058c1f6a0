import { cellShapeOf } from "../../kit/cell-shape.ts";
import { tallyNearValues } from "../../kit/fitting/planes.ts";
import { type Bounds, boundsOf } from "../../kit/geometry/bounds.ts";
import { DepthMap } from "../../kit/geometry/depth-map.ts";
import { warpMesh } from "../../kit/geometry/warp-mesh.ts";
import type { Module } from "../../kit/kit.ts";
import type { Level, Placement } from "../../level/placements.ts";
import { positionOf } from "../../level/poses.ts";
import { UP, type Vec3 } from "../../topology/space.ts";
import { addToGroup } from "../../util/grouping.ts";

/** A placed module, as it is seen from above. */
export interface PlacedSurface {
  readonly placement: Placement;
  readonly module: Module;
  readonly origin: Vec3;
  readonly view: ModuleView;
}

/** One orientation of a module from above. */
interface ModuleView {
  readonly map: DepthMap;
  readonly bounds: Bounds;
  /** The commonest height in it, and the share of it that has that height. */
  readonly level: number;
  readonly levelShare: number;
}

/** In cell widths: heights that differ by less are one level. */
export const LEVEL_TOLERANCE = 0.008;
const PIXELS_PER_CELL = 40;
const MAX_PIXELS = 320;
const NEIGHBOURING_PIXELS = [
  [0, 0],
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
] as const;

const views = new WeakMap<Module, Map<number, ModuleView | undefined>>();

/** The highest surface at any point of a level, from the meshes of its modules. Props do not count. */
export class SurfaceMap {
  readonly surfaces: PlacedSurface[] = [];
  /** The surface that the latest `heightAt` found. */
  found?: PlacedSurface;
  readonly #width: number;
  readonly #buckets = new Map<number, PlacedSurface[]>();

  constructor(level: Level) {
    const { kit } = level;
    const modules = new Map(kit.modules.map((module) => [module.name, module]));
    this.#width = kit.cellSize[0];
    for (const placement of level.placements) {
      const module = modules.get(placement.module);
      const view = module && !module.prop ? viewFromAbove(module, placement, level) : undefined;
      if (!module || !view) continue;
      const surface = { placement, module, view, origin: positionOf(level, placement) };
      this.surfaces.push(surface);
      const [[left, back], [right, front]] = [view.bounds.min, view.bounds.max].map(([x, , z]) => [
        Math.floor((surface.origin[0] + x) / this.#width),
        Math.floor((surface.origin[2] + z) / this.#width),
      ]);
      for (let x = left; x <= right; x++)
        for (let z = back; z <= front; z++) addToGroup(this.#buckets, bucketKey(x, z), surface);
    }
  }

  /** Minus infinity where there is nothing. */
  heightAt(x: number, z: number): number {
    let highest = Number.NEGATIVE_INFINITY;
    this.found = undefined;
    for (const surface of this.#buckets.get(
      bucketKey(Math.floor(x / this.#width), Math.floor(z / this.#width)),
    ) ?? []) {
      const { origin, view } = surface;
      const height = origin[1] + sample(view, x - origin[0], z - origin[2]);
      if (height > highest) [highest, this.found] = [height, surface];
    }
    return highest;
  }
}

/** One number for a square of a grid. */
export function bucketKey(x: number, z: number): number {
  return x + z * 2 ** 21;
}

/** A pixel that shows nothing takes its neighbour's height, so that no crack opens along a hex's slanting sides. */
function sample({ map, bounds: { min, max } }: ModuleView, x: number, z: number): number {
  if (x < min[0] || x > max[0] || z < min[2] || z > max[2]) return Number.NaN;
  const column = Math.floor(((x - min[0]) / (max[0] - min[0])) * map.columns);
  const row = Math.floor(((z - min[2]) / (max[2] - min[2])) * map.rows);
  for (const [right, down] of NEIGHBOURING_PIXELS) {
    const height = map.depthAt(
      Math.max(0, Math.min(map.columns - 1, column + right)),
      Math.max(0, Math.min(map.rows - 1, row + down)),
    );
    if (!Number.isNaN(height)) return height;
  }
  return Number.NaN;
}

function viewFromAbove(module: Module, placement: Placement, { kit }: Level): ModuleView | undefined {
  const shape = cellShapeOf(kit);
  const known = views.get(module) ?? new Map<number, ModuleView | undefined>();
  views.set(module, known);
  if (known.has(shape.indexOf(placement))) return known.get(shape.indexOf(placement));
  const mesh = warpMesh(
    module.mesh.map((part) => ({ ...part, normals: undefined })),
    (point) => shape.orientPoint(point, placement),
    placement.mirrored,
  );
  const bounds = boundsOf(mesh);
  let view: ModuleView | undefined;
  if (bounds) {
    const [columns, rows] = [0, 2].map((axis) =>
      Math.min(
        MAX_PIXELS,
        1 + Math.floor((PIXELS_PER_CELL * (bounds.max[axis] - bounds.min[axis])) / kit.cellSize[0]),
      ),
    );
    const map = new DepthMap(mesh, UP, bounds, columns, rows);
    const heights = map.depthsIn();
    const [commonest] = tallyNearValues(heights, (LEVEL_TOLERANCE * kit.cellSize[0]) / 2);
    view = commonest && { map, bounds, level: commonest.at, levelShare: commonest.votes / heights.length };
  }
  known.set(shape.indexOf(placement), view);
  return view;
}
