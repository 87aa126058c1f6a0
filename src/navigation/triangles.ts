import { Box3, Triangle, Vector3 } from "three";
import { type CellShape, cellShapeOf } from "../kit/cell-shape.ts";
import type { Kit, Module } from "../kit/kit.ts";
import type { Material, Mesh } from "../kit/mesh.ts";
import type { Orientation } from "../kit/orientation.ts";
import { findDoorNodes, partsBeside } from "../level/children.ts";
import type { Shown } from "../level/parts/placed-part.ts";
import type { Level, Placement } from "../level/placements.ts";
import { isBent, placedMesh, positionOf, turnByAngle } from "../level/poses.ts";
import { listShown } from "../level/shown.ts";
import type { Vec3 } from "../topology/space.ts";
import { addToGroup } from "../util/grouping.ts";

/** A module's collision triangles in one orientation, around its origin. */
export interface CollisionShape {
  /** Nine numbers a triangle, anticlockwise also where mirrored. */
  readonly triangles: Float32Array;
  readonly bounds: Box3;
  /** The shape that this one is a quarter turn or a mirror image of. */
  readonly source?: { readonly shape: CollisionShape; readonly orientation: Orientation };
}

/** A collision shape at some place. */
export interface PlacedShape {
  readonly shape: CollisionShape;
  readonly origin: Vec3;
  readonly bounds: Box3;
}

/** The shape of one of the level's placements. */
export interface Solid extends PlacedShape {
  readonly placement: Placement;
}

/** Which of a module's triangles count: those that stop a walker, or those that stop a line of sight. */
export type Purpose = "collision" | "sight";

/** A face whose normal points down by less than this is a wall. */
const UPRIGHT_TOLERANCE = 0.01;
const CORNER_SWAP = [0, 3, -3];

const shapes = {
  collision: new WeakMap<Module, CollisionShape[]>(),
  sight: new WeakMap<Module, CollisionShape[]>(),
};

/** For each kit, the orientations of each shape that was made, by its size. */
const shapesOfKits = new WeakMap<Kit, Map<string, CollisionShape[][]>>();

export function collisionShapeOf(
  module: Module,
  orientation: Orientation,
  kit: Kit,
  purpose: Purpose = "collision",
): CollisionShape {
  if (purpose === "sight" && looksAsItCollides(module)) return collisionShapeOf(module, orientation, kit);
  const cell = cellShapeOf(kit);
  let known = shapes[purpose].get(module);
  if (!known) {
    known = orientationsOf(shapeOfMesh(meshFor(module, purpose)), kit);
    shapes[purpose].set(module, known);
  }
  const index = cell.indexOf(orientation);
  const shape = known[0];
  known[index] ??= {
    ...shapeOfTriangles(orientTriangles(shape.triangles, orientation, cell)),
    source: cell.name === "square" ? { shape, orientation: cell.orientations[index] } : undefined,
  };
  return known[index];
}

/** Modules that differ only in colour or tags share their shapes, and with them all that is worked out from a shape. */
function orientationsOf(shape: CollisionShape, kit: Kit): CollisionShape[] {
  const { triangles, bounds } = shape;
  const bySize = shapesOfKits.get(kit) ?? new Map<string, CollisionShape[][]>();
  shapesOfKits.set(kit, bySize);
  const size = `${triangles.length} ${bounds.min.toArray()} ${bounds.max.toArray()}`;
  const same = bySize
    .get(size)
    ?.find(([other]) => other.triangles.every((value, at) => value === triangles[at]));
  const orientations = same ?? [shape];
  if (!same) addToGroup(bySize, size, orientations);
  return orientations;
}

function looksAsItCollides({ collision, mesh }: Module): boolean {
  return !collision && !mesh.some(({ material }) => isSeeThrough(material));
}

function meshFor(module: Module, purpose: Purpose): Mesh {
  const { collision } = module;
  const mesh = partsBeside(module, findDoorNodes(module));
  const parts =
    purpose === "sight" ? mesh.filter(({ material }) => !isSeeThrough(material)) : (collision ?? mesh);
  return parts.map((part) => ({ ...part, normals: undefined }));
}

/** Glass. A texture may have clear parts too, but they are not known here, so it counts as solid. */
function isSeeThrough({ alphaMode, colour, extensions }: Material): boolean {
  const transmission = Number(extensions?.KHR_materials_transmission?.transmissionFactor ?? 0);
  return transmission > 0 || (alphaMode === "BLEND" && colour[3] < 1);
}

function shapeOfMesh(mesh: Mesh): CollisionShape {
  const triangles: number[] = [];
  for (const { positions, indices, material } of mesh) {
    const add = (...vertices: number[]): void => {
      for (const vertex of vertices)
        triangles.push(positions[vertex * 3], positions[vertex * 3 + 1], positions[vertex * 3 + 2]);
    };
    for (let at = 0; at < indices.length; at += 3) {
      add(indices[at], indices[at + 1], indices[at + 2]);
      // Seen from above, a double-sided face is floor whichever way it is wound.
      if (material.doubleSided && facesDown(triangles, triangles.length - 9))
        add(indices[at], indices[at + 2], indices[at + 1]);
    }
  }
  return shapeOfTriangles(new Float32Array(triangles));
}

/** The triangle whose nine numbers start at `at`. */
export function readTriangle(triangles: ArrayLike<number>, at: number, target = new Triangle()): Triangle {
  target.a.fromArray(triangles, at);
  target.b.fromArray(triangles, at + 3);
  target.c.fromArray(triangles, at + 6);
  return target;
}

function facesDown(triangles: readonly number[], at: number): boolean {
  return readTriangle(triangles, at).getNormal(new Vector3()).y < -UPRIGHT_TOLERANCE;
}

export function shapeOfTriangles(triangles: Float32Array): CollisionShape {
  return { triangles, bounds: new Box3().setFromArray(triangles) };
}

function orientTriangles(triangles: Float32Array, orientation: Orientation, cell: CellShape): Float32Array {
  const axes = [cell.orientPoint([1, 0, 0], orientation), cell.orientPoint([0, 0, 1], orientation)] as const;
  return mapTriangles(triangles, ...axes, orientation.mirrored);
}

/** The triangles with their x and z axes pointing these ways. */
function mapTriangles(
  triangles: Float32Array,
  [xx, , xz]: Vec3,
  [zx, , zz]: Vec3,
  mirrors: boolean,
): Float32Array {
  const oriented = new Float32Array(triangles.length);
  for (let at = 0; at < triangles.length; at += 3) {
    // Mirroring reverses the winding, which swapping the last two corners puts right.
    const from = mirrors ? at + CORNER_SWAP[(at / 3) % 3] : at;
    oriented[at] = triangles[from] * xx + triangles[from + 2] * zx;
    oriented[at + 1] = triangles[from + 1];
    oriented[at + 2] = triangles[from] * xz + triangles[from + 2] * zz;
  }
  return oriented;
}

/** For each kit, the shapes of the latest level that stand at an angle: by the shape that was turned, and its pose. */
const latestTurned = {
  collision: new WeakMap<Kit, TurnedShapes>(),
  sight: new WeakMap<Kit, TurnedShapes>(),
};

type TurnedShapes = Map<CollisionShape, Map<string, CollisionShape>>;

/**
 * The level's real geometry. Air, doors that open, and modules that the kit does not have, add nothing.
 * `shown` is what the level shows, if the caller has listed it.
 */
export function collectSolids(
  level: Level,
  purpose: Purpose = "collision",
  shown: readonly Shown[] = listShown(level),
): Solid[] {
  const { kit } = level;
  const bends = isBent(level);
  const turn = shapeTurner(kit, purpose);
  const solids: Solid[] = [];
  for (const { module, placement } of shown) {
    const unturned = bends
      ? shapeOfMesh(placedMesh(level, placement, meshFor(module, purpose)))
      : collisionShapeOf(module, placement, kit, purpose);
    if (unturned.triangles.length === 0) continue;
    const origin: Vec3 = bends ? [0, 0, 0] : positionOf(level, placement);
    const shape = placement.angle && !bends ? turn(unturned, placement.angle, origin) : unturned;
    solids.push({ shape, origin, bounds: boundsAt(shape, origin), placement });
  }
  return solids;
}

/** A prop that stands as it did in the level before keeps its shape, and so the tiles round it are not built again. */
function shapeTurner(
  kit: Kit,
  purpose: Purpose,
): (shape: CollisionShape, angle: number, origin: Vec3) => CollisionShape {
  const earlier = latestTurned[purpose].get(kit);
  const latest: TurnedShapes = new Map();
  latestTurned[purpose].set(kit, latest);
  return (shape, angle, origin) => {
    const pose = `${angle} ${origin}`;
    const turned = earlier?.get(shape)?.get(pose) ?? turnShape(shape, angle);
    latest.set(shape, (latest.get(shape) ?? new Map<string, CollisionShape>()).set(pose, turned));
    return turned;
  };
}

function turnShape(shape: CollisionShape, angle: number): CollisionShape {
  const axes = [turnByAngle([1, 0, 0], angle), turnByAngle([0, 0, 1], angle)] as const;
  return shapeOfTriangles(mapTriangles(shape.triangles, ...axes, false));
}

export function placeShape(shape: CollisionShape, origin: Vec3): PlacedShape {
  return { shape, origin, bounds: boundsAt(shape, origin) };
}

function boundsAt({ bounds: { min, max } }: CollisionShape, origin: Vec3): Box3 {
  return new Box3(
    new Vector3(min.x + origin[0], min.y + origin[1], min.z + origin[2]),
    new Vector3(max.x + origin[0], max.y + origin[1], max.z + origin[2]),
  );
}

/** The solids' triangles in world coordinates, nine numbers each. */
export function worldTriangles(solids: readonly PlacedShape[]): Float32Array {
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
