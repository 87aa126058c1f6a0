import { atOppositeEnds, pairsOf } from "../brief.ts";
import { count, defineRequirement, share, tag } from "../requirement.ts";
import { counted, percent } from "../wording.ts";

export const spawns = defineRequirement({
  type: "spawns",
  summary: "One spawn for each team, at opposite ends of the level",
  parameters: {
    tag: tag("The tag of spawn modules"),
    count: count("How many there are"),
    ends: share("Along x or z, every two lie within this share of the level's two ends").positive(),
  },
  defaults: { tag: "spawn", count: 2, ends: 0.25 },

  steer({ tag, count, ends }, brief) {
    brief.landmark(tag, { count, ends });
  },

  verify({ tag, count, ends }, survey) {
    const cells = survey.coordinates(survey.tagged(tag));
    const counts = cells.length === count;
    const opposite =
      counts && pairsOf(cells).every(([a, b]) => atOppositeEnds(a, b, survey.level.size, ends));
    const where = counts && count > 1 ? `, ${opposite ? "" : "not "}at opposite ends` : "";
    return {
      ok: opposite,
      measured: counted(cells.length, "cell") + where,
      wanted: counted(count, "cell") + (count > 1 ? `, in the first and last ${percent(ends)}` : ""),
      measures: { count: cells.length },
      cells,
    };
  },
});
