import type { Kit } from "../kit/kit.ts";
import type { Variant } from "../kit/variants.ts";
import { FACE_STEPS, SIDES, type Vec3 } from "../topology/space.ts";
import type { Floor } from "./floors.ts";
import { covers } from "./polygon.ts";
import { portalSpan } from "./portals.ts";
import { castRay } from "./rays.ts";
import { collisionShapeOf, placeShape } from "./triangles.ts";

/** In cells: the widest that a doorway is for the agent's centre, and how far it may lie off the middle of its side. */
const DOORWAY = { width: 0.4, offCentre: 0.1 };
/** In cells, from the centre: where a passage is tested for being narrow. */
const WAIST = 0.22;

/** A bit for each face over which a walker can leave the floor. */
export function openSidesOf({ portals }: Floor): number {
  return portals.reduce((sides, { face }) => sides | (1 << face), 0);
}

/** A bit for each face where that is only through a narrow opening in the middle. */
export function doorSidesOf(floor: Floor, { cellSize }: Kit): number {
  return SIDES.reduce((sides, face) => {
    const { middle, width } = portalSpan(floor, face);
    const side = cellSize[2 - (face >> 1)];
    const isDoorway =
      width > 0 && width <= DOORWAY.width * side && Math.abs(middle) <= DOORWAY.offCentre * side;
    return isDoorway ? sides | (1 << face) : sides;
  }, 0);
}

/** Whether the floor narrows to a doorway, on a side or in the middle of a straight passage. */
export function hasDoorway(floor: Floor, kit: Kit): boolean {
  const open = openSidesOf(floor);
  const isFloorTowards = (face: number): boolean => {
    const [x, , z] = FACE_STEPS[face].map((step, axis) => step * WAIST * kit.cellSize[axis]);
    return floor.polygons.some((polygon) => covers(polygon, [x, 0, z]));
  };
  const shut = SIDES.filter((face) => !(open & (1 << face)));
  const isStraight = shut.length === 2 && shut[0] >> 1 === shut[1] >> 1;
  return doorSidesOf(floor, kit) !== 0 || (isStraight && !shut.some(isFloorTowards));
}

/** Whether the variant has anything between two heights, in metres, over the centre of its cell. */
export function blocksCentre(variant: Variant, kit: Kit, from: number, to: number): boolean {
  const shape = collisionShapeOf(variant.module, variant, kit);
  if (shape.triangles.length === 0) return false;
  const [x, y, z] = variant.offset.map((cells, axis) => -cells * kit.cellSize[axis]);
  // Slightly off centre, where a ray cannot slip between triangles.
  const at = (height: number): Vec3 => [0.013 * kit.cellSize[0], height, 0.007 * kit.cellSize[2]];
  return castRay([placeShape(shape, [x, y, z])], at(from), at(to), "any") !== undefined;
}
