import { centreOfCell } from "../kit/posing/cells.ts";
import type { Floor } from "../navigation/floors.ts";
import { centreOf, distanceBetween, nearestPointOn } from "../navigation/polygon.ts";
import type { Walkability } from "../navigation/walkability.ts";
import type { Vec3 } from "../topology/space.ts";
import type { Survey } from "./survey.ts";
import { least } from "./wording.ts";

/** Whether the floor of its module that the polygon lies on is one that the kit lets walkers reach. */
export function isMeantForWalking(polygon: number, survey: Survey, walkability: Walkability): boolean {
  const variant = survey.variants[survey.cellOf[polygon]];
  if (variant < 0 || walkability.floors[variant].length === 0) return false;
  const { cell, vertices } = survey.navmesh.polygons[polygon];
  const [origin, centre] = [centreOfCell(survey.level, cell), centreOf({ vertices })];
  const local: Vec3 = [centre[0] - origin[0], centre[1] - origin[1], centre[2] - origin[2]];
  const distanceTo = (floors: readonly Floor[]): number =>
    least(
      floors.flatMap((floor) =>
        floor.polygons.map((piece) => distanceBetween(local, nearestPointOn(piece, local))),
      ),
    );
  // The hollow of a wall may show on the level's navmesh and not on its module's. It is two radii from any floor.
  const near = Math.min(distanceTo(walkability.otherFloors[variant]), 1.5 * survey.level.kit.agent.radius);
  return distanceTo(walkability.floors[variant]) <= near;
}
