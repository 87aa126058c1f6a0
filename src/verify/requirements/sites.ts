import type { RequirementSettings } from "../../scene/requirements/kinds.ts";
import { least, most } from "../../util/lists.ts";
import { counted, span } from "../../util/wording.ts";
import type { Finding } from "../finding.ts";
import { missingTag } from "../finding.ts";
import type { LevelQuery } from "../level-query.ts";
import { showWaysRound } from "../ways-round.ts";

export function verifySites(
  { from, to, through, area, entrances, routes }: RequirementSettings<"sites">,
  query: LevelQuery,
): Finding {
  const wanted = `at least ${counted(area, "cell")}, ${counted(entrances, "entrance")}, ${counted(routes, "route")}`;
  const missing = missingTag(query, [from, to], wanted, [
    "smallest",
    "fewestEntrances",
    "mostEntrances",
    "fewestRoutes",
  ]);
  if (missing) return missing;
  const closed = query.cellsCoveredBy(through);
  const starts = query.cellsTagged(from);
  const found = query.cellsTagged(to).map((goal) => {
    const inside = query.reachableFrom([goal], closed);
    const beyond = [...inside].flatMap((polygon) =>
      query.navmesh.polygons[polygon].links.map((link) => link.to),
    );
    return {
      goal,
      cells: query.cellsOf(inside),
      gates: query.cellsOf(beyond.filter((polygon) => !inside.has(polygon))),
      routes: starts.map((start) => query.routes(start, goal).length),
    };
  });
  // A site that a player might get into between its chokes has more entrances than those.
  const outside = starts.filter((start) => !found.some(({ cells }) => cells.includes(start)));
  const reach = query.spans.possibleReach(outside, closed);
  const leaks = found.map(({ goal }) => goal).filter((goal) => query.spans.isReached(reach, goal));
  const faulty = found.filter(
    (site) =>
      leaks.includes(site.goal) ||
      site.cells.length < area ||
      site.gates.length !== entrances ||
      site.routes.some((count) => count !== routes),
  );
  const areas = found.map((site) => site.cells.length);
  const gates = found.map((site) => site.gates.length);
  const routeCounts = found.flatMap((site) => site.routes);
  return {
    ok: faulty.length === 0,
    measured: `${counted(span(areas), "cell")}, ${counted(span(gates), "entrance")}, ${counted(span(routeCounts), "route")}${leaks.length > 0 ? `, a way round "${through}"` : ""}`,
    wanted,
    measures: {
      smallest: least(areas),
      fewestEntrances: least(gates),
      mostEntrances: most(gates),
      fewestRoutes: least(routeCounts),
    },
    cells: query.coordinates(
      (faulty.length > 0 ? faulty : found).flatMap((site) => [...site.cells, ...site.gates]),
    ),
    ...(leaks.length > 0 && showWaysRound(query, outside, leaks, closed)),
  };
}
