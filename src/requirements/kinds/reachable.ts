import { areaOf } from "../../navigation/polygon.ts";
import { walkabilityOf } from "../../navigation/walkability.ts";
import { defineRequirement, lacking, share, tag } from "../requirement.ts";
import { isMeantForWalking } from "../walked-floor.ts";
import { percent } from "../wording.ts";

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
