import { centreOfCell } from "../level/cells.ts";
import type { Floor } from "../navigation/floors.ts";
import { centreOf, distanceBetween, nearestPointOn } from "../navigation/polygon.ts";
import type { Walkability } from "../navigation/walkability.ts";
import type { Vec3 } from "../topology/space.ts";
import { least } from "../util/lists.ts";
import type { LevelQuery } from "./level-query.ts";

/**
 * In agent radii: how far a polygon may lie from its module's floor and still count as that floor. The hollow
 * inside a wall can show on the level's navmesh without showing on its module's, but lies two radii from any floor.
 */
const MAX_DISTANCE_TO_FLOOR = 1.5;

/** Whether a polygon lies on a floor that the kit lets walkers reach, as opposed to a roof or the top of a wall. */
export function isMeantForWalking(polygon: number, query: LevelQuery, walkability: Walkability): boolean {
  const variant = query.variants[query.cellOf[polygon]];
  if (variant < 0 || walkability.floors[variant].length === 0) return false;
  const { cell, vertices } = query.navmesh.polygons[polygon];
  const [origin, centre] = [centreOfCell(query.level, cell), centreOf({ vertices })];
  const local: Vec3 = [centre[0] - origin[0], centre[1] - origin[1], centre[2] - origin[2]];
  const distanceTo = (floors: readonly Floor[]): number =>
    least(
      floors.flatMap((floor) =>
        floor.polygons.map((piece) => distanceBetween(local, nearestPointOn(piece, local))),
      ),
    );
  const near = Math.min(
    distanceTo(walkability.otherFloors[variant]),
    MAX_DISTANCE_TO_FLOOR * query.level.kit.agent.radius,
  );
  return distanceTo(walkability.floors[variant]) <= near;
}
