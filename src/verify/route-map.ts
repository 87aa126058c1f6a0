import { connectedGroups, type Polygon } from "../navigation/polygon.ts";
import { type AdjacencyList, separateRoutes } from "../navigation/separate-routes.ts";
import { groupBy } from "../util/grouping.ts";

/** Polygons gathered into nodes, each of which lies in one cell. */
interface NodeGraph {
  readonly nodeOf: ReadonlyMap<number, number>;
  readonly cells: readonly number[];
  readonly neighbours: AdjacencyList;
}

/** Gives the main routes between two polygons, each as its cells. */
export type RouteMap = (from: number, to: number) => number[][];

/** `members` are the polygons of one connected piece of the navmesh. `cellOf` gives each polygon's cell. */
export function createRouteMap(
  polygons: readonly Polygon[],
  members: Iterable<number>,
  cellOf: Int32Array,
): RouteMap {
  const byCell = groupBy(members, (polygon) => cellOf[polygon]);
  const buildGraph = (groups: readonly number[][]): NodeGraph => {
    const nodeOf = new Map(groups.flatMap((group, node) => group.map((polygon) => [polygon, node] as const)));
    const neighbours = groups.map((group, node) => {
      const linked = group.flatMap((polygon) =>
        polygons[polygon].links.map(({ to }) => nodeOf.get(to) ?? node),
      );
      return [...new Set(linked)].filter((other) => other !== node);
    });
    return { nodeOf, cells: groups.map(([polygon]) => cellOf[polygon]), neighbours };
  };

  // A wall through a cell splits its floor in two. Counted by cells, a route could jump that wall;
  // counted by pieces of floor, two routes could share the cell. So both are counted, and the smaller count is taken.
  const cells = [...byCell.values()];
  const pieces = cells.flatMap((group) => connectedGroups(polygons, group));
  const graphs = (pieces.length === cells.length ? [pieces] : [pieces, cells]).map(buildGraph);
  return (from, to) =>
    graphs
      .map(({ nodeOf, cells, neighbours }) => {
        const [start, goal] = [nodeOf.get(from), nodeOf.get(to)];
        if (start === undefined || goal === undefined) return [];
        return separateRoutes(neighbours, start, goal).map((route) => route.map((node) => cells[node]));
      })
      .reduce((fewest, routes) => (routes.length < fewest.length ? routes : fewest));
}
