import { cellShapeOf } from "../kit/cell-shape.ts";
import { derivation } from "../kit/derived.ts";
import type { Kit } from "../kit/kit.ts";
import { orientPoint } from "../kit/orientation.ts";
import type { Variant } from "../kit/variants.ts";
import type { Vec3 } from "../topology/space.ts";
import { type Floor, findFloors } from "./floors.ts";
import { findHexFloors } from "./hex-floors.ts";
import { OrientedFloor, type PackedFloor, packFloor } from "./packed-floor.ts";
import { centreOf } from "./polygon.ts";
import { isInsideSolid } from "./rays.ts";
import type { Recast } from "./recast.ts";
import { type CollisionShape, collisionShapeOf, placeShape } from "./triangles.ts";

const floorsOfCells = derivation<readonly PackedFloor[]>("module floors");
/** Modules that differ only in their looks have one shape. */
const floorsOfShapes = new WeakMap<Kit, Map<CollisionShape, Map<string, readonly PackedFloor[]>>>();
const oriented = new WeakMap<Variant, Floor[]>();

/** Every floor in a variant's cell, roofs and wall tops included, the largest first. */
export function floorsOfVariant(recast: Recast, kit: Kit, variant: Variant): readonly Floor[] {
  let floors = oriented.get(variant);
  if (floors) return floors;
  // Undoing a mirrored orientation is doing it again.
  const undo = { turns: variant.mirrored ? variant.turns : -variant.turns, mirrored: variant.mirrored };
  const offset = orientPoint(variant.offset, undo);
  const { module } = variant;
  floors = floorsOfCells(kit, `${offset} ${module.name}`, () =>
    floorsOfShape(recast, kit, collisionShapeOf(module, { turns: 0, mirrored: false }, kit), offset),
  ).map((floor) => new OrientedFloor(floor, variant, cellShapeOf(kit)));
  oriented.set(variant, floors);
  return floors;
}

function floorsOfShape(
  recast: Recast,
  kit: Kit,
  shape: CollisionShape,
  offset: Vec3,
): readonly PackedFloor[] {
  const byShape = floorsOfShapes.get(kit) ?? new Map<CollisionShape, Map<string, readonly PackedFloor[]>>();
  const known = byShape.get(shape) ?? new Map<string, readonly PackedFloor[]>();
  let floors = known.get(`${offset}`);
  if (floors) return floors;

  const [x, y, z] = offset.map((cells, axis) => -cells * kit.cellSize[axis]);
  const isHollow = ({ polygons }: Floor): boolean => {
    const centre = centreOf(polygons[0]);
    return isInsideSolid(
      [placeShape(shape, [x, y, z])],
      [centre[0], centre[1] + kit.agent.height / 2, centre[2]],
    );
  };
  const all =
    kit.cell === "hex" ? findHexFloors(recast, kit, shape.triangles) : findFloors(recast, kit, shape, offset);
  floors = all.filter((floor) => !isSliver(floor, kit) && !isHollow(floor)).map(packFloor);
  floorsOfShapes.set(kit, byShape.set(shape, known.set(`${offset}`, floors)));
  return floors;
}

/** Whether it is only the edge of a neighbour's floor: too small for the agent to stand on, and along a side. */
function isSliver({ area, polygons, portals }: Floor, kit: Kit): boolean {
  const { agent, cellSize } = kit;
  const shape = cellShapeOf(kit);
  const depth = Math.min(agent.radius, cellSize[0] / 4, cellSize[2] / 4);
  const isAlongSide = (point: Vec3): boolean =>
    portals.some(
      ({ face, ends }) =>
        Math.abs(shape.sideToFront(ends[0], face)[0] - shape.sideToFront(point, face)[0]) < depth,
    );
  return area < Math.PI * agent.radius ** 2 && polygons.map(centreOf).every(isAlongSide);
}

/** The largest of the floors that lie within a step of the lowest one. */
export function mainFloorOf<T extends { area: number; height: number }>(
  floors: readonly T[],
  kit: Kit,
): T | undefined {
  const lowest = Math.min(...floors.map((floor) => floor.height));
  return floors
    .filter((floor) => floor.height <= lowest + kit.agent.climb)
    .sort((a, b) => b.area - a.area)[0];
}
