import type { RequirementSettings } from "../../scene/requirements/kinds.ts";
import { least, most } from "../../util/lists.ts";
import { counted, percent, span } from "../../util/wording.ts";
import { type Finding, missingTag } from "../finding.ts";
import type { LevelQuery } from "../level-query.ts";
import { compareWalks, NAVMESH_ERROR } from "../measures.ts";

export function verifyTiming(
  { from, to, min, max, spread }: RequirementSettings<"timing">,
  query: LevelQuery,
): Finding {
  const wanted = `defenders walk ${span([min, max], percent)}, attackers within ${percent(spread)}`;
  const missing = missingTag(query, [from, to], wanted, ["lowestShare", "highestShare", "spread"]);
  if (missing) return missing;
  const [starts, goals] = [query.cellsTagged(from), query.cellsTagged(to)];
  const cells = query.coordinates([...starts, ...goals]);
  const unmeasurable = (measured: string): Finding => ({
    ok: false,
    measured,
    wanted,
    measures: { lowestShare: null, highestShare: null, spread: null },
    cells,
  });
  if (starts.length !== 2) return unmeasurable(`${counted(starts.length, "team")}, not 2`);
  const walks = starts.map((start) => goals.flatMap((goal) => query.walk(start, goal) ?? []));
  if (walks.some((team) => team.length < goals.length)) return unmeasurable("a walk is missing");

  const comparison = compareWalks(walks.map((team) => team.map(({ length }) => length)));
  const holdsWith = (error: number): boolean =>
    comparison.shares.every((share) => share / error >= min && share * error <= max) &&
    (1 + comparison.spread) * error <= 1 + spread;
  return {
    ok: holdsWith(1),
    narrowly: holdsWith(1) && !holdsWith(1 + NAVMESH_ERROR),
    measured: `defenders walk ${span(comparison.shares, percent)}, attackers within ${percent(comparison.spread)}`,
    wanted,
    measures: {
      lowestShare: least(comparison.shares),
      highestShare: most(comparison.shares),
      spread: comparison.spread,
    },
    cells,
    lines: walks.flat().map(({ points }) => points),
  };
}
