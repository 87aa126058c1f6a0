import { count, defineRequirement, lacking, tag } from "../requirement.ts";
import { counted, least, most, span } from "../wording.ts";

const PAIRS_DRAWN = 16;

export const routes = defineRequirement({
  type: "routes",
  summary: "Each spawn reaches each objective by a bounded number of main routes",
  parameters: {
    from: tag("Where the routes start"),
    to: tag("Where they end"),
    min: count("The fewest walks that share no cell but their ends"),
    max: count("The most"),
  },
  defaults: { from: "spawn", to: "objective", min: 1, max: 2 },

  steer({ from, to, min, max }, brief) {
    brief.join(from, to, min);
    // A cell has four sides, so only a lower limit needs walls.
    if (max < 4) brief.enclose(to, { minEntrances: min, maxEntrances: max });
  },

  verify({ from, to, min, max }, survey) {
    const wanted = `${counted(span([min, max]), "main route")} for each pair`;
    const lack = lacking(survey, [from, to], wanted, ["fewest", "most"]);
    if (lack) return lack;
    const goals = survey.tagged(to);
    const pairs = survey
      .tagged(from)
      .flatMap((start) => goals.map((goal) => ({ start, goal, routes: survey.routes(start, goal) })));
    const counts = pairs.map(({ routes }) => routes.length);
    const faulty = pairs.filter(({ routes }) => routes.length < min || routes.length > max);
    const shown = faulty.length > 0 ? faulty : pairs;
    return {
      ok: faulty.length === 0,
      measured: counted(span(counts), "main route"),
      wanted,
      measures: { fewest: least(counts), most: most(counts) },
      cells: survey.coordinates(shown.flatMap(({ start, goal }) => [start, goal])),
      lines: shown
        .slice(0, PAIRS_DRAWN)
        .flatMap(({ routes }) =>
          routes.map((route) => route.flatMap((cell) => survey.spotIn(cell) ?? []).map(({ point }) => point)),
        ),
    };
  },
});
