import type { RequirementSettings } from "../../scene/requirements/kinds.ts";
import { least, most } from "../../util/lists.ts";
import { counted, span } from "../../util/wording.ts";
import { type Finding, MAX_PAIRS_SHOWN, missingTag } from "../finding.ts";
import type { LevelQuery } from "../level-query.ts";

export function verifyRoutes(
  { from, to, min, max }: RequirementSettings<"routes">,
  query: LevelQuery,
): Finding {
  const wanted = `${counted(span([min, max]), "main route")} for each pair`;
  const missing = missingTag(query, [from, to], wanted, ["fewest", "most"]);
  if (missing) return missing;
  const goals = query.cellsTagged(to);
  const pairs = query
    .cellsTagged(from)
    .flatMap((start) => goals.map((goal) => ({ start, goal, routes: query.routes(start, goal) })));
  const counts = pairs.map(({ routes }) => routes.length);
  const faulty = pairs.filter(({ routes }) => routes.length < min || routes.length > max);
  const shown = faulty.length > 0 ? faulty : pairs;
  return {
    ok: faulty.length === 0,
    measured: counted(span(counts), "main route"),
    wanted,
    measures: { fewest: least(counts), most: most(counts) },
    cells: query.coordinates(shown.flatMap(({ start, goal }) => [start, goal])),
    obstacles: faulty
      .filter(({ routes, start, goal }) => routes.length === 0 && start !== goal)
      .slice(0, 1)
      .map(({ start, goal }) => query.obstacleBetween(start, goal)),
    lines: shown
      .slice(0, MAX_PAIRS_SHOWN)
      .flatMap(({ routes }) =>
        routes.map((route) =>
          route.flatMap((cell) => query.standingSpot(cell) ?? []).map(({ point }) => point),
        ),
      ),
  };
}
