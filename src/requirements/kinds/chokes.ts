import { defineRequirement, lacking, tag } from "../requirement.ts";

/** Enough walks to show where the leaks are. */
const LEAKS_SHOWN = 8;

export const chokes = defineRequirement({
  type: "chokes",
  summary: "Every walk from a spawn to an objective crosses a choke",
  parameters: {
    from: tag("Where the walks start"),
    to: tag("Where they end"),
    through: tag("The tag of choke modules"),
  },
  defaults: { from: "spawn", to: "objective", through: "choke" },

  steer({ from, to, through }, brief) {
    brief.join(from, to);
    brief.enclose(to, { gate: through });
  },

  verify({ from, to, through }, survey) {
    const wanted = `no way round "${through}"`;
    const lack = lacking(survey, [from, to], wanted, ["leaks"]);
    if (lack) return lack;
    const closed = survey.covered(through);
    const [starts, goals] = [survey.tagged(from), survey.tagged(to)];
    const reached = survey.reach(starts, closed);
    const leaks = goals.filter((goal) => survey.isIn(reached, goal));
    const walks = leaks.slice(0, LEAKS_SHOWN).flatMap((goal) => {
      const around = survey.reach([goal], closed);
      const start = starts.find((cell) => survey.isIn(around, cell)) ?? starts[0];
      return survey.walkAvoiding(start, goal, closed) ?? [];
    });
    return {
      ok: leaks.length === 0,
      measured: leaks.length === 0 ? "no way round" : `a way round to ${leaks.length} of ${goals.length}`,
      wanted,
      measures: { leaks: leaks.length },
      cells: survey.coordinates(leaks.length > 0 ? leaks : closed),
      lines: walks.map(({ points }) => points),
    };
  },
});
