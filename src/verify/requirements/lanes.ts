import { centreOfCell } from "../../level/cells.ts";
import { findLanes } from "../../navigation/find-lanes.ts";
import { lerp } from "../../navigation/polygon.ts";
import { type RequirementSettings, usualLaneDistance } from "../../scene/requirements/kinds.ts";
import type { Vec3 } from "../../topology/space.ts";
import { least } from "../../util/lists.ts";
import { counted, metres, span } from "../../util/wording.ts";
import { areRivals } from "../find-markers.ts";
import { type Finding, MAX_PAIRS_SHOWN, missingTag } from "../finding.ts";
import type { LevelQuery } from "../level-query.ts";

export function verifyLanes(settings: RequirementSettings<"lanes">, query: LevelQuery): Finding {
  const { from, to, count, apart = usualLaneDistance(query.level.kit.cellSize) } = settings;
  const wanted = `${counted(count, "lane")} for each pair, ${metres(apart)} apart`;
  const missing = missingTag(query, [from, to], wanted, ["fewest"]);
  if (missing) return missing;
  // Without drops and jumps, the lanes back are the lanes there.
  const isReversible =
    from === to && query.navmesh.polygons.every(({ links }) => links.every(({ landing }) => !landing));
  const pairs = query.markersNamed(from).flatMap((start) =>
    query
      .markersNamed(to)
      .filter((goal) => areRivals(start, goal) && !(isReversible && goal.cell < start.cell))
      .map((goal) => ({
        start: start.cell,
        goal: goal.cell,
        lanes: traceLanes(start.cell, goal.cell, { count, apart }, query),
      })),
  );
  if (pairs.length === 0)
    return { ok: false, measured: "no pair", wanted, measures: { fewest: null }, cells: [] };
  const counts = pairs.map(({ lanes }) => lanes.length);
  const faulty = pairs.filter(({ lanes }) => lanes.length < count);
  const shown = faulty.length > 0 ? faulty : pairs;
  return {
    ok: faulty.length === 0,
    measured: counted(span(counts), "lane"),
    wanted,
    measures: { fewest: least(counts) },
    cells: query.coordinates(shown.flatMap(({ start, goal }) => [start, goal])),
    lines: shown.slice(0, MAX_PAIRS_SHOWN).flatMap(({ lanes }) => lanes),
    obstacles: faulty
      .filter(({ lanes }) => lanes.length === 0)
      .slice(0, 1)
      .map(({ start, goal }) => query.obstacleBetween(start, goal)),
  };
}

/** Each lane as a line on the floor, from cell to cell. */
function traceLanes(
  from: number,
  to: number,
  { count, apart }: { readonly count: number; readonly apart: number },
  query: LevelQuery,
): Vec3[][] {
  const [first, last] = [query.standingSpot(from), query.standingSpot(to)];
  if (!first || !last) return [];
  const [{ nodeOf, cells, polygons, neighbours }] = query.routeMapFrom(first);
  const [start, goal] = [nodeOf.get(first.polygon), nodeOf.get(last.polygon)];
  if (start === undefined || goal === undefined) return [];
  const points = cells.map((cell) => centreOfCell(query.level, query.grid.cellAt(cell)));
  const graph = { neighbours, points, cellWidth: query.level.kit.cellSize[0] };
  /** Where a lane crosses from one node to the next, so that its line goes through doorways. */
  const crossing = (node: number, next?: number): Vec3[] =>
    polygons[node]
      .flatMap((polygon) => query.navmesh.polygons[polygon].links)
      .filter((link) => next !== undefined && nodeOf.get(link.to) === next)
      .slice(0, 1)
      .map(({ left, right }) => lerp(left, right, 0.5));
  return findLanes(graph, { start, goal, count, apart }).map((lane) => [
    first.point,
    ...lane.flatMap((node, at) => crossing(node, lane[at + 1])),
    last.point,
  ]);
}
