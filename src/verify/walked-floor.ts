import { centreOfCell } from "../level/cells.ts";
import type { Floor } from "../navigation/floors.ts";
import { centreOf, distanceBetween, nearestPointOn } from "../navigation/polygon.ts";
import type { Walkability } from "../navigation/walkability.ts";
import type { Vec3 } from "../topology/space.ts";
import { least } from "../util/lists.ts";
import type { LevelQuery } from "./level-query.ts";

/** Whether the floor of its module that the polygon lies on is one that the kit lets walkers reach. */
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
  // The hollow of a wall may show on the level's navmesh and not on its module's. It is two radii from any floor.
  const near = Math.min(distanceTo(walkability.otherFloors[variant]), 1.5 * query.level.kit.agent.radius);
  return distanceTo(walkability.floors[variant]) <= near;
}
