import { Box3 } from "three";
import type { Module } from "../kit/kit.ts";
import { type Orientation, orientationIndex, orientPoint } from "../kit/orientation.ts";
import { type Level, originOf } from "../kit/placements.ts";
import type { Vec3 } from "../topology/space.ts";

/** What a module puts in a walker's way in one orientation, around its origin. */
export interface Shape {
  /** Nine numbers a triangle, anticlockwise also where mirrored. */
  readonly triangles: Float32Array;
  readonly bounds: Box3;
}

/** A shape in its place. */
export interface Solid {
  readonly shape: Shape;
  readonly origin: Vec3;
  readonly bounds: Box3;
}

const shapes = new WeakMap<Module, Shape[]>();

export function shapeOf(module: Module, orientation: Orientation): Shape {
  const known = shapes.get(module) ?? [];
  shapes.set(module, known);
  known[orientationIndex(orientation)] ??= orientedShape(module, orientation);
  return known[orientationIndex(orientation)];
}

function orientedShape(module: Module, orientation: Orientation): Shape {
  const mesh = module.collision ?? module.mesh;
  const triangles = new Float32Array(mesh.reduce((sum, part) => sum + part.indices.length * 3, 0));
  const [xx, , xz] = orientPoint([1, 0, 0], orientation);
  const [zx, , zz] = orientPoint([0, 0, 1], orientation);
  const corners = orientation.mirrored ? [0, 2, 1] : [0, 1, 2];
  let at = 0;
  for (const { positions, indices } of mesh) {
    for (let first = 0; first < indices.length; first += 3) {
      for (const corner of corners) {
        const vertex = indices[first + corner] * 3;
        triangles[at++] = positions[vertex] * xx + positions[vertex + 2] * zx;
        triangles[at++] = positions[vertex + 1];
        triangles[at++] = positions[vertex] * xz + positions[vertex + 2] * zz;
      }
    }
  }
  return { triangles, bounds: new Box3().setFromArray(triangles) };
}

/** The level's real geometry. Air, and modules that the kit does not have, add nothing. */
export function solidsOf({ kit, placements }: Level): Solid[] {
  const modules = new Map(kit.modules.map((module) => [module.name, module]));
  return placements.flatMap((placement) => {
    const module = modules.get(placement.module);
    const shape = module && shapeOf(module, placement);
    if (!shape?.triangles.length) return [];
    const origin = originOf(placement.cell, kit.cellSize);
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
