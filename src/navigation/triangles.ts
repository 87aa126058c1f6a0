import { Box3, Vector3 } from "three";
import { type CellShape, cellShapeOf } from "../kit/cell-shape.ts";
import { derivation } from "../kit/derived.ts";
import type { Kit, Module } from "../kit/kit.ts";
import type { Material, Mesh } from "../kit/mesh.ts";
import type { Orientation } from "../kit/orientation.ts";
import { findDoorNodes, partsBeside } from "../level/children.ts";
import type { Shown } from "../level/parts/placed-part.ts";
import type { Level, Placement } from "../level/placements.ts";
import { isBent, placedMesh, positionOf, turnByAngle } from "../level/poses.ts";
import { listShown } from "../level/shown.ts";
import type { Vec3 } from "../topology/space.ts";
import { boundsOf, digestOf, mapTriangles, trianglesOfMesh } from "./triangle-lists.ts";

/** A module's collision triangles in one orientation, around its origin. */
export interface CollisionShape {
  /** Nine numbers a triangle, anticlockwise also where mirrored. */
  readonly triangles: Float32Array;
  readonly bounds: Box3;
  /** The shape that this one is a quarter turn or a mirror image of. */
  readonly source?: { readonly shape: CollisionShape; readonly orientation: Orientation };
  /** Set if the shape depends on the kit alone. */
  readonly inKit?: KitKey;
}

/** Where work that depends on a kit alone is remembered. */
export interface KitKey {
  readonly kit: Kit;
  readonly key: string;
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

/** A kit's shapes, each as the list of its orientations. */
interface KitShapes extends Record<Purpose, WeakMap<Module, CollisionShape[]>> {
  /** Modules that differ only in colour or tags share their shapes, and with them all that is worked out from one. */
  readonly byContent: Map<string, CollisionShape[]>;
}

/** A module's shape as plain data. Equal shapes have the same key. */
interface ModuleShape {
  readonly key: string;
  readonly triangles: Float32Array;
  readonly min: Vec3;
  readonly max: Vec3;
}

const moduleShapes = derivation<ModuleShape>("shapes", { isBulky: true });
const shapesOfKits = new WeakMap<Kit, KitShapes>();

export function collisionShapeOf(
  module: Module,
  orientation: Orientation,
  kit: Kit,
  purpose: Purpose = "collision",
): CollisionShape {
  const cell = cellShapeOf(kit);
  const orientations = orientationsOf(module, kit, purpose);
  const index = cell.indexOf(orientation);
  orientations[index] ??= new OrientedShape(orientations[0], cell.orientations[index], cell);
  return orientations[index];
}

function orientationsOf(module: Module, kit: Kit, purpose: Purpose): CollisionShape[] {
  let shapes = shapesOfKits.get(kit);
  if (!shapes) {
    shapes = { collision: new WeakMap(), sight: new WeakMap(), byContent: new Map() };
    shapesOfKits.set(kit, shapes);
  }
  let orientations = shapes[purpose].get(module);
  if (orientations) return orientations;
  if (purpose === "sight" && looksAsItCollides(module))
    orientations = orientationsOf(module, kit, "collision");
  else {
    const index = kit.modules.indexOf(module);
    const read = (): ModuleShape => readShape(meshFor(module, purpose), shapes.byContent);
    const { key, triangles, min, max } = index < 0 ? read() : moduleShapes(kit, `${purpose} ${index}`, read);
    const bounds = new Box3(new Vector3(...min), new Vector3(...max));
    orientations = shapes.byContent.get(key) ?? [{ triangles, bounds, inKit: { kit, key } }];
    shapes.byContent.set(key, orientations);
  }
  shapes[purpose].set(module, orientations);
  return orientations;
}

function readShape(mesh: Mesh, known: KitShapes["byContent"]): ModuleShape {
  const own = trianglesOfMesh(mesh);
  const key = digestOf(own);
  const { triangles, bounds } = known.get(key)?.[0] ?? shapeOfTriangles(own);
  return { key, triangles, min: bounds.min.toArray(), max: bounds.max.toArray() };
}

/** A square cell's orientations share one raster, so their triangles are made only when they are asked for. */
class OrientedShape implements CollisionShape {
  readonly bounds: Box3;
  readonly source: CollisionShape["source"];
  readonly #orient: () => Float32Array;
  #triangles: Float32Array | undefined;

  constructor(shape: CollisionShape, orientation: Orientation, cell: CellShape) {
    const axes = [
      cell.orientPoint([1, 0, 0], orientation),
      cell.orientPoint([0, 0, 1], orientation),
    ] as const;
    this.#orient = () => mapTriangles(shape.triangles, ...axes, orientation.mirrored);
    this.source = cell.name === "square" ? { shape, orientation } : undefined;
    const { min, max } = shape.bounds;
    this.bounds = boundsOf(
      this.source && shape.triangles.length > 0
        ? mapTriangles(Float32Array.of(min.x, min.y, min.z, max.x, max.y, max.z), ...axes, false)
        : this.triangles,
    );
  }

  get triangles(): Float32Array {
    this.#triangles ??= this.#orient();
    return this.#triangles;
  }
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

export function shapeOfTriangles(triangles: Float32Array): CollisionShape {
  return { triangles, bounds: boundsOf(triangles), inKit: undefined };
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
      ? shapeOfTriangles(trianglesOfMesh(placedMesh(level, placement, meshFor(module, purpose))))
      : collisionShapeOf(module, placement, kit, purpose);
    if (unturned.bounds.isEmpty()) continue;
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
