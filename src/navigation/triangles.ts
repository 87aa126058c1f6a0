import { Box3 } from "three";
import { cellShapeOf } from "../kit/cell-shape.ts";
import { warpMesh } from "../kit/geometry/warp-mesh.ts";
import type { Kit, Module } from "../kit/kit.ts";
import type { Mesh } from "../kit/mesh.ts";
import type { Orientation } from "../kit/orientation.ts";
import { centreOfCell } from "../level/cells.ts";
import type { Level } from "../level/placements.ts";
import { isBent, placedMesh } from "../level/poses.ts";
import type { Vec3 } from "../topology/space.ts";

/** A module's collision triangles in one orientation, around its origin. */
export interface CollisionShape {
  /** Nine numbers a triangle, anticlockwise also where mirrored. */
  readonly triangles: Float32Array;
  readonly bounds: Box3;
}

/** A collision shape at its place in the level. */
export interface Solid {
  readonly shape: CollisionShape;
  readonly origin: Vec3;
  readonly bounds: Box3;
}

const shapes = new WeakMap<Module, CollisionShape[]>();

export function collisionShapeOf(
  module: Module,
  orientation: Orientation,
  kit: Pick<Kit, "cell"> = {},
): CollisionShape {
  const cell = cellShapeOf(kit);
  const known = shapes.get(module) ?? [];
  shapes.set(module, known);
  known[cell.indexOf(orientation)] ??= shapeOfMesh(
    warpMesh(collisionMeshOf(module), (point) => cell.orientPoint(point, orientation), orientation.mirrored),
  );
  return known[cell.indexOf(orientation)];
}

function collisionMeshOf({ collision, mesh }: Module): Mesh {
  return (collision ?? mesh).map((part) => ({ ...part, normals: undefined }));
}

function shapeOfMesh(mesh: Mesh): CollisionShape {
  const triangles = new Float32Array(mesh.reduce((sum, part) => sum + part.indices.length * 3, 0));
  let at = 0;
  for (const { positions, indices } of mesh) {
    for (const vertex of indices)
      for (let axis = 0; axis < 3; axis++) triangles[at++] = positions[vertex * 3 + axis];
  }
  return { triangles, bounds: new Box3().setFromArray(triangles) };
}

/** The level's real geometry. Air, and modules that the kit does not have, add nothing. */
export function collectSolids(level: Level): Solid[] {
  const { kit, placements } = level;
  const bends = isBent(level);
  const modules = new Map(kit.modules.map((module) => [module.name, module]));
  return placements.flatMap((placement) => {
    const module = modules.get(placement.module);
    const shape =
      module &&
      (bends
        ? shapeOfMesh(placedMesh(level, placement, collisionMeshOf(module)))
        : collisionShapeOf(module, placement, kit));
    if (!shape?.triangles.length) return [];
    const origin: Vec3 = bends ? [0, 0, 0] : centreOfCell(level, placement.cell);
    const bounds = shape.bounds.clone();
    for (const corner of [bounds.min, bounds.max])
      corner.set(corner.x + origin[0], corner.y + origin[1], corner.z + origin[2]);
    return [{ shape, origin, bounds }];
  });
}

/** The solids' triangles in world coordinates, nine numbers each. */
export function worldTriangles(solids: readonly Solid[]): Float32Array {
  const world = new Float32Array(solids.reduce((sum, { shape }) => sum + shape.triangles.length, 0));
  let at = 0;
  for (const { shape, origin } of solids) {
    const { triangles } = shape;
    for (let from = 0; from < triangles.length; from += 3) {
      world[at++] = triangles[from] + origin[0];
      world[at++] = triangles[from + 1] + origin[1];
      world[at++] = triangles[from + 2] + origin[2];
    }
  }
  return world;
}
