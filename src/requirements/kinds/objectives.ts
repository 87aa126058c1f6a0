import { z } from "zod";
import { pairsOf, shareApart } from "../brief.ts";
import { count, defineRequirement, tag } from "../requirement.ts";
import { counted, least, percent } from "../wording.ts";

export const objectives = defineRequirement({
  type: "objectives",
  summary: "A set number of objectives, well apart",
  parameters: {
    tag: tag("The tag of objective modules"),
    count: count("How many there are"),
    apart: z
      .number()
      .min(0)
      .describe("The least distance between two, as a share of the level's shorter side"),
  },
  defaults: { tag: "objective", count: 2, apart: 1 / 3 },

  steer({ tag, count, apart }, brief) {
    brief.landmark(tag, { count, apart });
  },

  verify({ tag, count, apart }, survey) {
    const { size, kit } = survey.level;
    const cells = survey.coordinates(survey.tagged(tag));
    const pairs = cells.length === count ? pairsOf(cells) : [];
    const nearest =
      pairs.length > 0 ? least(pairs.map(([a, b]) => shareApart(a, b, size, kit.cellSize))) : null;
    return {
      ok: cells.length === count && (nearest ?? apart) >= apart,
      measured:
        counted(cells.length, "cell") + (nearest === null ? "" : `, ${percent(nearest)} of a side apart`),
      wanted: counted(count, "cell") + (count > 1 ? `, at least ${percent(apart)} of a side apart` : ""),
      measures: { count: cells.length, apart: nearest },
      cells,
    };
  },
});
