import type { RequirementSettings } from "../../scene/requirements/kinds.ts";
import { least, most } from "../../util/lists.ts";
import { counted, span } from "../../util/wording.ts";
import { findRows } from "../cell-rows.ts";
import { type Finding, missingTag } from "../finding.ts";
import type { LevelQuery } from "../level-query.ts";
import { showWaysRound } from "../ways-round.ts";

export function verifySites(
  { from, to, through, each = {}, ...usual }: RequirementSettings<"sites">,
  query: LevelQuery,
): Finding {
  const overrides = new Map(Object.entries(each));
  const wanted = [
    describeSite(usual),
    ...[...overrides].map(([name, own]) => `"${name}": ${describeSite({ ...usual, ...own })}`),
  ].join("; ");
  const missing = missingTag(query, [from, to], wanted, [
    "smallest",
    "fewestEntrances",
    "mostEntrances",
    "fewestRoutes",
  ]);
  if (missing) return missing;
  const closed = query.cellsCoveredBy(through);
  const rows = findRows(query, closed);
  const starts = query.cellsTagged(from);
  const goals = query.markersNamed(to);
  const strays = [...overrides.keys()].filter(
    (key) => !goals.some(({ name, team }) => key === name || key === team),
  );
  const found = goals.map(({ cell: goal, name = "", team = "" }) => {
    const inside = query.reachableFrom([goal], closed);
    const beyond = [...inside].flatMap((polygon) =>
      query.navmesh.polygons[polygon].links.map((link) => link.to),
    );
    const gates = query.cellsOf(beyond.filter((polygon) => !inside.has(polygon)));
    return {
      goal,
      wants: { ...usual, ...overrides.get(team), ...overrides.get(name) },
      cells: query.cellsOf(inside),
      gates,
      entrances: rows.filter((row) => row.some((cell) => gates.includes(cell))).length,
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
      site.cells.length < site.wants.area ||
      site.entrances !== site.wants.entrances ||
      site.routes.some((count) => count !== site.wants.routes),
  );
  const areas = found.map((site) => site.cells.length);
  const entranceCounts = found.map((site) => site.entrances);
  const routeCounts = found.flatMap((site) => site.routes);
  return {
    ok: faulty.length + strays.length === 0,
    measured: [
      counted(span(areas), "cell"),
      counted(span(entranceCounts), "entrance"),
      counted(span(routeCounts), "route"),
      ...(leaks.length > 0 ? [`a way round "${through}"`] : []),
      ...strays.map((key) => `no "${to}" has the name or team "${key}"`),
    ].join(", "),
    wanted,
    measures: {
      smallest: least(areas),
      fewestEntrances: least(entranceCounts),
      mostEntrances: most(entranceCounts),
      fewestRoutes: least(routeCounts),
    },
    cells: query.coordinates(
      (faulty.length > 0 ? faulty : found).flatMap((site) => [...site.cells, ...site.gates]),
    ),
    ...(leaks.length > 0 && showWaysRound(query, outside, leaks, closed)),
  };
}

function describeSite({ area, entrances, routes }: Record<"area" | "entrances" | "routes", number>): string {
  return `at least ${counted(area, "cell")}, exactly ${counted(entrances, "entrance")} and ${counted(routes, "route")}`;
}
