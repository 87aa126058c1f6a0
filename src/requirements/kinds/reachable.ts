import { centreOfCell } from "../../kit/posing/cells.ts";
import type { Floor } from "../../navigation/floors.ts";
import { areaOf, centreOf, distanceBetween, nearestPointOn } from "../../navigation/polygon.ts";
import { type Walkability, walkabilityOf } from "../../navigation/walkability.ts";
import type { Vec3 } from "../../topology/space.ts";
import { defineRequirement, lacking, share, tag } from "../requirement.ts";
import type { Survey } from "../survey.ts";
import { least, percent } from "../wording.ts";

export const reachable = defineRequirement({
  type: "reachable",
  summary: "Nearly all floor that is meant for walking can be reached",
  parameters: {
    from: tag("Where walkers start"),
    min: share("The least share of the floor's area; roofs and wall tops do not count"),
  },
  defaults: { from: "spawn", min: 0.95 },

  steer({ from }, brief) {
    brief.landmark(from);
    brief.connected = true;
  },

  async verify({ from, min }, survey) {
    const wanted = `at least ${percent(min)} of the floor`;
    const lack = lacking(survey, [from], wanted, ["share"]);
    if (lack) return lack;
    const walkability = await walkabilityOf(survey.compiled, from);
    const { polygons } = survey.navmesh;
    const reached = survey.reach(survey.tagged(from));
    const cutOff = [...polygons.keys()].filter(
      (polygon) => !reached.has(polygon) && isMeantForWalking(polygon, survey, walkability),
    );
    const [inReach, outOfReach] = [[...reached], cutOff].map((group) =>
      group.reduce((sum, polygon) => sum + areaOf(polygons[polygon]), 0),
    );
    const share = inReach > 0 ? inReach / (inReach + outOfReach) : 0;
    return {
      ok: share >= min,
      measured: `${percent(share)} of the floor`,
      wanted,
      measures: { share },
      cells: survey.coordinates(survey.cellsOf(cutOff)),
      lines: cutOff.map((polygon) => [...polygons[polygon].vertices, polygons[polygon].vertices[0]]),
    };
  },
});

/** Whether the floor of its module that the polygon lies on is one that the kit lets walkers reach. */
function isMeantForWalking(polygon: number, survey: Survey, walkability: Walkability): boolean {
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
  return distanceTo(walkability.floors[variant]) <= distanceTo(walkability.otherFloors[variant]);
}
