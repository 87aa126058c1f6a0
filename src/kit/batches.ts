import { Matrix4 } from "three";
import type { Vec3 } from "../topology/space.ts";
import { moveMesh } from "./geometry/move-mesh.ts";
import type { Module } from "./kit.ts";
import type { Mesh } from "./mesh.ts";
import { orientPoint } from "./orientation.ts";
import { type Level, originOf, type Placement } from "./placements.ts";

/**
 * The placements that show one and the same mesh. A mirror image is a mesh of its own: a negative scale
 * would turn triangles inside out wherever instances share one winding.
 */
export interface Batch {
  /** Within one kit, batches with the same key have the same mesh. */
  readonly key: string;
  readonly name: string;
  readonly module: Module;
  readonly mirrored: boolean;
  readonly placements: Placement[];
  mesh(): Mesh;
}

/** Placements of modules that the kit does not have are in no batch. */
export function batchesOf({ kit, placements }: Level): Batch[] {
  const modules = new Map(kit.modules.map((module) => [module.name, module]));
  const batches = new Map<string, Batch>();
  for (const placement of placements) {
    const { mirrored } = placement;
    const module = modules.get(placement.module);
    if (!module) continue;
    const key = `${mirrored} ${module.name}`;
    const batch = batches.get(key) ?? {
      key,
      name: mirrored ? `${module.name} (mirrored)` : module.name,
      module,
      mirrored,
      placements: [],
      mesh: () => moveMesh(module.mesh, { mirrored }),
    };
    batches.set(key, batch);
    batch.placements.push(placement);
  }
  return [...batches.values()];
}

/** Takes the mesh of a placement's batch to its place in the level. It only turns and moves. */
export function matrixOf({ kit }: Level, { cell, turns }: Placement, target = new Matrix4()): Matrix4 {
  const turned = (axis: Vec3): Vec3 => orientPoint(axis, { turns, mirrored: false });
  const [[xx, , xz], [zx, , zz]] = [turned([1, 0, 0]), turned([0, 0, 1])];
  const [x, y, z] = originOf(cell, kit.cellSize);
  return target.set(xx, 0, zx, x, 0, 1, 0, y, xz, 0, zz, z, 0, 0, 0, 1);
}
