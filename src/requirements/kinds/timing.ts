import { z } from "zod";
import { judgeRace } from "../brief.ts";
import { defineRequirement, type Finding, lacking, tag } from "../requirement.ts";
import { counted, least, most, percent, span } from "../wording.ts";

/** How much the ratio of two walks may differ between two navmeshes of one level. */
const NAVMESH_ERROR = 0.05;

export const timing = defineRequirement({
  type: "timing",
  summary: "Defenders reach each objective first, and attackers have a fair choice",
  parameters: {
    from: tag("The two teams' spawns; the one with less to walk defends"),
    to: tag("What they race to"),
    min: z.number().min(0).describe("The defenders' shortest allowed walk, as a share of the attackers'"),
    max: z.number().min(0).describe("Their longest"),
    spread: z.number().min(0).describe("How much the attackers' longest walk may exceed their shortest"),
  },
  defaults: { from: "spawn", to: "objective", min: 0.5, max: 0.85, spread: 0.25 },

  steer(settings, brief) {
    brief.join(settings.from, settings.to);
    brief.race = settings;
  },

  verify({ from, to, min, max, spread }, survey) {
    const wanted = `defenders walk ${span([min, max], percent)}, attackers within ${percent(spread)}`;
    const lack = lacking(survey, [from, to], wanted, ["lowestShare", "highestShare", "spread"]);
    if (lack) return lack;
    const [starts, goals] = [survey.tagged(from), survey.tagged(to)];
    const cells = survey.coordinates([...starts, ...goals]);
    const unjudged = (measured: string): Finding => ({
      ok: false,
      measured,
      wanted,
      measures: { lowestShare: null, highestShare: null, spread: null },
      cells,
    });
    if (starts.length !== 2) return unjudged(`${counted(starts.length, "team")}, not 2`);
    const walks = starts.map((start) => goals.flatMap((goal) => survey.walk(start, goal) ?? []));
    if (walks.some((team) => team.length < goals.length)) return unjudged("a walk is missing");

    const race = judgeRace(walks.map((team) => team.map(({ length }) => length)));
    const holdsWith = (error: number): boolean =>
      race.shares.every((share) => share / error >= min && share * error <= max) &&
      (1 + race.spread) * error <= 1 + spread;
    return {
      ok: holdsWith(1),
      narrowly: holdsWith(1) && !holdsWith(1 + NAVMESH_ERROR),
      measured: `defenders walk ${span(race.shares, percent)}, attackers within ${percent(race.spread)}`,
      wanted,
      measures: { lowestShare: least(race.shares), highestShare: most(race.shares), spread: race.spread },
      cells,
      lines: walks.flat().map(({ points }) => points),
    };
  },
});
