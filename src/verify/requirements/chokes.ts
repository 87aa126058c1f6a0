import type { RequirementSettings } from "../../scene/requirements/kinds.ts";
import type { Finding } from "../finding.ts";
import { missingTag } from "../finding.ts";
import type { LevelQuery } from "../level-query.ts";

/** The most ways round a choke to draw as evidence. */
const MAX_WALKS_SHOWN = 8;

export function verifyChokes(
  { from, to, through }: RequirementSettings<"chokes">,
  query: LevelQuery,
): Finding {
  const wanted = `no way round "${through}"`;
  const missing = missingTag(query, [from, to], wanted, ["leaks"]);
  if (missing) return missing;
  const closed = query.cellsCoveredBy(through);
  const [starts, goals] = [query.cellsTagged(from), query.cellsTagged(to)];
  const reached = query.reachableFrom(starts, closed);
  const leaks = goals.filter((goal) => query.isReached(reached, goal));
  const walks = leaks.slice(0, MAX_WALKS_SHOWN).flatMap((goal) => {
    const around = query.reachableFrom([goal], closed);
    const start = starts.find((cell) => query.isReached(around, cell)) ?? starts[0];
    return query.walkAvoiding(start, goal, closed) ?? [];
  });
  return {
    ok: leaks.length === 0,
    measured: leaks.length === 0 ? "no way round" : `a way round to ${leaks.length} of ${goals.length}`,
    wanted,
    measures: { leaks: leaks.length },
    cells: query.coordinates(leaks.length > 0 ? leaks : closed),
    lines: walks.map(({ points }) => points),
  };
}
