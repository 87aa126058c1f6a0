import { areaOf } from "../../navigation/polygon.ts";
import { count, defineRequirement, lacking, tag } from "../requirement.ts";
import { counted } from "../wording.ts";

export const storeys = defineRequirement({
  type: "storeys",
  summary: "There is ground to reach on several storeys",
  parameters: {
    from: tag("Where walkers start"),
    min: count("The fewest storeys with half a cell or more of reachable floor"),
  },
  defaults: { from: "spawn", min: 2 },

  steer({ from, min }, brief) {
    brief.landmark(from);
    brief.storeys = Math.max(brief.storeys, min);
  },

  verify({ from, min }, survey) {
    const wanted = `at least ${counted(min, "storey")}`;
    const lack = lacking(survey, [from], wanted, ["count"]);
    if (lack) return lack;
    const { polygons } = survey.navmesh;
    const { size, kit } = survey.level;
    const reached = [...survey.reach(survey.tagged(from))];
    const areas = new Float64Array(size[1]);
    for (const polygon of reached) areas[polygons[polygon].cell[1]] += areaOf(polygons[polygon]);
    const used = [...areas.keys()].filter(
      (storey) => areas[storey] >= (kit.cellSize[0] * kit.cellSize[2]) / 2,
    );
    return {
      ok: used.length >= min,
      measured: counted(used.length, "storey"),
      wanted,
      measures: { count: used.length },
      cells: survey.coordinates(survey.cellsOf(reached)).filter((cell) => cell[1] > used[0]),
    };
  },
});
