import { defineRequirement, lacking, tag } from "../requirement.ts";
import { counted } from "../wording.ts";

export const enclosed = defineRequirement({
  type: "enclosed",
  summary: "Nobody can walk to the level's outermost cells",
  parameters: { from: tag("Where walkers start") },
  defaults: { from: "spawn" },

  steer({ from }, brief) {
    brief.landmark(from);
    brief.margin = true;
  },

  verify({ from }, survey) {
    const wanted = "no edge cell in reach";
    const lack = lacking(survey, [from], wanted, ["open"]);
    if (lack) return lack;
    const { size } = survey.level;
    const open = survey
      .coordinates(survey.cellsOf(survey.reach(survey.tagged(from))))
      .filter((cell) => [0, 2].some((axis) => cell[axis] === 0 || cell[axis] === size[axis] - 1));
    return {
      ok: open.length === 0,
      measured: `${counted(open.length, "edge cell")} in reach`,
      wanted,
      measures: { open: open.length },
      cells: open,
    };
  },
});
