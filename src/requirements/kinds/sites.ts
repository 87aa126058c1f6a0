import { count, defineRequirement, lacking, tag } from "../requirement.ts";
import { counted, least, most, span } from "../wording.ts";

export const sites = defineRequirement({
  type: "sites",
  summary: "Each objective lies in an open area with a set number of choke entrances",
  parameters: {
    from: tag("Where the routes start"),
    to: tag("What stands in each site"),
    through: tag("The tag of choke modules"),
    area: count("The fewest cells in a site"),
    entrances: count("Its chokes"),
    routes: count("The main routes to it from each start"),
  },
  defaults: { from: "spawn", to: "objective", through: "choke", area: 9, entrances: 2, routes: 2 },

  steer({ from, to, through, area, entrances, routes }, brief) {
    brief.join(from, to, routes);
    brief.enclose(to, { gate: through, minArea: area, minEntrances: entrances, maxEntrances: entrances });
  },

  verify({ from, to, through, area, entrances, routes }, survey) {
    const wanted = `at least ${counted(area, "cell")}, ${counted(entrances, "entrance")}, ${counted(routes, "route")}`;
    const lack = lacking(survey, [from, to], wanted, [
      "smallest",
      "fewestEntrances",
      "mostEntrances",
      "fewestRoutes",
    ]);
    if (lack) return lack;
    const closed = survey.covered(through);
    const starts = survey.tagged(from);
    const found = survey.tagged(to).map((goal) => {
      const inside = survey.reach([goal], closed);
      const beyond = [...inside].flatMap((polygon) =>
        survey.navmesh.polygons[polygon].links.map((link) => link.to),
      );
      return {
        cells: survey.cellsOf(inside),
        gates: survey.cellsOf(beyond.filter((polygon) => !inside.has(polygon))),
        routes: starts.map((start) => survey.routes(start, goal).length),
      };
    });
    const faulty = found.filter(
      (site) =>
        site.cells.length < area ||
        site.gates.length !== entrances ||
        site.routes.some((count) => count !== routes),
    );
    const areas = found.map((site) => site.cells.length);
    const gates = found.map((site) => site.gates.length);
    const ways = found.flatMap((site) => site.routes);
    return {
      ok: faulty.length === 0,
      measured: `${counted(span(areas), "cell")}, ${counted(span(gates), "entrance")}, ${counted(span(ways), "route")}`,
      wanted,
      measures: {
        smallest: least(areas),
        fewestEntrances: least(gates),
        mostEntrances: most(gates),
        fewestRoutes: least(ways),
      },
      cells: survey.coordinates(
        (faulty.length > 0 ? faulty : found).flatMap((site) => [...site.cells, ...site.gates]),
      ),
    };
  },
});
