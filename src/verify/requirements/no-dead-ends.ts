import { bothWays, listCutOff, weighCutOffs } from "../../navigation/cut-nodes.ts";
import type { RequirementSettings } from "../../scene/requirements/kinds.ts";
import { formatCell } from "../../topology/space.ts";
import { counted } from "../../util/wording.ts";
import { type Finding, missingTag } from "../finding.ts";
import type { LevelQuery } from "../level-query.ts";
import type { NodeGraph } from "../route-map.ts";

/** A cell that is the only way to others. */
interface Bottleneck {
  readonly cell: number;
  /** How many cells it cuts off. */
  readonly depth: number;
  readonly listCells: () => number[];
}

export function verifyNoDeadEnds(
  { from, depth }: RequirementSettings<"no-dead-ends">,
  query: LevelQuery,
): Finding {
  const wanted = `no cell cuts off more than ${counted(depth, "cell")}`;
  const missing = missingTag(query, [from], wanted, ["deepest"]);
  if (missing) return missing;
  const starts = query.cellsTagged(from);
  const spots = starts.flatMap((cell) => query.standingSpot(cell) ?? []);
  if (spots.length === 0)
    return {
      ok: false,
      measured: "no floor in reach",
      wanted,
      measures: { deepest: null },
      cells: query.coordinates(starts),
    };

  const graphs = new Set(spots.flatMap((spot) => query.routeMapFrom(spot)));
  const bottlenecks = [...graphs]
    .flatMap((graph) => findBottlenecks(graph, query))
    .sort((a, b) => b.depth - a.depth);
  const worst = bottlenecks.at(0);
  const faulty = bottlenecks.filter((bottleneck) => bottleneck.depth > depth);
  const shown = faulty.length > 0 ? faulty : bottlenecks.slice(0, 1);
  return {
    ok: faulty.length === 0,
    measured: worst
      ? `${formatCell(query.grid.cellAt(worst.cell))} cuts off ${counted(worst.depth, "cell")}`
      : "no cell cuts off another",
    wanted,
    measures: { deepest: worst?.depth ?? 0 },
    cells: query.coordinates([...shown.map(({ cell }) => cell), ...(worst?.listCells() ?? [])]),
  };
}

function findBottlenecks({ cells, polygons, neighbours }: NodeGraph, query: LevelQuery): Bottleneck[] {
  const areas = polygons.map((piece) => query.areaOf(piece));
  const largest = new Map<number, number>();
  for (const [node, cell] of cells.entries())
    largest.set(cell, Math.max(areas[node], largest.get(cell) ?? 0));
  // A nook beside the main floor of its cell is not a cell of its own.
  const weightOf = (node: number): number => Number(2 * areas[node] >= (largest.get(cells[node]) ?? 0));
  // A drop is a way in or a way out, so floor that has one is no dead end.
  const graph = bothWays(neighbours);
  return weighCutOffs(graph, weightOf).flatMap((depth, node) =>
    depth > 0
      ? { cell: cells[node], depth, listCells: () => listCutOff(graph, node).map((other) => cells[other]) }
      : [],
  );
}
