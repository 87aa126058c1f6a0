import { FACE_STEPS, type Vec3 } from "../topology/space.ts";
import { reverse } from "../topology/topology.ts";
import type { Floor } from "./floors.ts";
import { covers } from "./polygon.ts";

/** How far from the face the floor is tested, in cells. */
const TEST_DEPTHS = [0.03, 0.1, 0.17, 0.24];
/** How far to each side of the portal's middle it is tested: the lesser of these shares of the cell and the portal. */
const SIDEWAYS = { ofCell: 0.08, ofPortal: 0.25 };

/**
 * Whether a walker who leaves one of two floors through the middle of the narrower portal can go straight on
 * into the other. Floors are found one cell at a time, so two may meet in a sliver that the real navmesh lacks.
 */
export function leadsStraightOn(a: Floor, face: number, b: Floor, cellSize: Vec3): boolean {
  const [axis, across] = [face >> 1, 2 - (face >> 1)];
  const [here, there] = [portalSpan(a, face), portalSpan(b, reverse(face))];
  const [portal, floor, side] = here.width <= there.width ? [here, b, reverse(face)] : [there, a, face];
  const sideways = Math.min(SIDEWAYS.ofCell * cellSize[across], SIDEWAYS.ofPortal * portal.width);
  return TEST_DEPTHS.every((depth) =>
    [-sideways, sideways].every((offset) => {
      const point: [number, number, number] = [0, 0, 0];
      point[axis] = FACE_STEPS[side][axis] * (0.5 - depth) * cellSize[axis];
      point[across] = portal.middle + offset;
      return floor.polygons.some((polygon) => covers(polygon, point));
    }),
  );
}

/** The middle and the width of all of a floor's portals on one face, taken together. */
export function portalSpan({ portals }: Floor, face: number): { middle: number; width: number } {
  const across = 2 - (face >> 1);
  let [from, to] = [Infinity, -Infinity];
  for (const portal of portals) {
    if (portal.face !== face) continue;
    from = Math.min(from, portal.ends[0][across], portal.ends[1][across]);
    to = Math.max(to, portal.ends[0][across], portal.ends[1][across]);
  }
  return { middle: (from + to) / 2, width: to - from };
}

/** Gives a number for a floor's side, which is equal for sides with the same portals, and 0 for one without any. */
export function sideNumbering(): (floor: Floor, face: number) => number {
  const numbers = new Map([["", 0]]);
  const known = new Map<Floor, number[]>();
  const numberOf = ({ portals }: Floor, face: number): number => {
    let key = "";
    for (const portal of portals) if (portal.face === face) key += `${portal.ends[0]} ${portal.ends[1]} `;
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    return numbers.get(key) ?? 0;
  };
  return (floor, face) => {
    const sides = known.get(floor) ?? [];
    if (sides.length === 0) known.set(floor, sides);
    sides[face] ??= numberOf(floor, face);
    return sides[face];
  };
}
