import type { RequirementSettings } from "../../scene/requirements/kinds.ts";
import { type Finding, missingTag } from "../finding.ts";
import type { LevelQuery } from "../level-query.ts";
import { showWaysRound } from "../ways-round.ts";

export function verifyChokes(
  { from, to, through }: RequirementSettings<"chokes">,
  query: LevelQuery,
): Finding {
  const wanted = `no way round "${through}"`;
  const missing = missingTag(query, [from, to], wanted, ["leaks"]);
  if (missing) return missing;
  const closed = query.cellsCoveredBy(through);
  const [starts, goals] = [query.cellsTagged(from), query.cellsTagged(to)];
  const reach = query.spans.possibleReach(starts, closed);
  const leaks = goals.filter((goal) => query.spans.isReached(reach, goal));
  return {
    ok: leaks.length === 0,
    measured: leaks.length === 0 ? "no way round" : `a way round to ${leaks.length} of ${goals.length}`,
    wanted,
    measures: { leaks: leaks.length },
    cells: query.coordinates(leaks.length > 0 ? leaks : closed),
    ...showWaysRound(query, starts, leaks, closed),
  };
}
