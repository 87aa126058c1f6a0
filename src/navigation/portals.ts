import { FACE_STEPS, type Vec3 } from "../topology/space.ts";
import { reverse } from "../topology/topology.ts";
import type { Floor } from "./floors.ts";
import { covers } from "./polygon.ts";

/** How far from the face the way is tried, in cells. */
const DEPTHS = [0.03, 0.1, 0.17, 0.24];
/** And how far to each side of the mouth's middle, at most. */
const SIDEWAYS = 0.08;

/**
 * Whether a walker who leaves the narrower of two floors through the middle of its mouth can go straight on
 * into the other. Floors are found one cell at a time, so two may meet in a sliver that the real navmesh lacks.
 */
export function leadsStraightOn(a: Floor, face: number, b: Floor, cellSize: Vec3): boolean {
  const [axis, across] = [face >> 1, 2 - (face >> 1)];
  const [here, there] = [mouthOf(a, face), mouthOf(b, reverse(face))];
  const [mouth, floor, side] = here.width <= there.width ? [here, b, reverse(face)] : [there, a, face];
  const sideways = Math.min(SIDEWAYS * cellSize[across], mouth.width / 4);
  return DEPTHS.every((depth) =>
    [-sideways, sideways].every((offset) => {
      const point: [number, number, number] = [0, 0, 0];
      point[axis] = FACE_STEPS[side][axis] * (0.5 - depth) * cellSize[axis];
      point[across] = mouth.middle + offset;
      return floor.polygons.some((polygon) => covers(polygon, point));
    }),
  );
}

function mouthOf({ portals }: Floor, face: number): { middle: number; width: number } {
  const ends = portals.flatMap((portal) => (portal.face === face ? portal.ends : []));
  const positions = ends.map((end) => end[2 - (face >> 1)]);
  const [from, to] = [Math.min(...positions), Math.max(...positions)];
  return { middle: (from + to) / 2, width: to - from };
}
