import type { LevelCells } from "../level/cells.ts";
import { cellUnder } from "../navigation/cell-areas.ts";
import { centreOf, connectedGroups, type Polygon } from "../navigation/polygon.ts";
import { type AdjacencyList, separateRoutes } from "../navigation/separate-routes.ts";
import { STEP_X, STEP_Z } from "../navigation/voxels.ts";
import { groupBy } from "../util/grouping.ts";

/** Polygons gathered into nodes, each of which lies in one cell. */
export interface NodeGraph {
  readonly nodeOf: ReadonlyMap<number, number>;
  readonly cells: readonly number[];
  readonly polygons: readonly (readonly number[])[];
  readonly neighbours: AdjacencyList;
}

/**
 * The floor as a graph with a node for each piece of floor in a cell. If a wall splits the floor of some cell, a graph
 * with a node for each cell follows.
 */
export type RouteMap = readonly NodeGraph[];

/** In cell widths: the most that a rim reaches into its cell. */
const MAX_RIM = 1 / 8;

/** `members` are the polygons of one connected piece of the navmesh. `ownCells` gives each polygon's cell. */
export function createRouteMap(
  level: LevelCells,
  polygons: readonly Polygon[],
  members: ReadonlySet<number>,
  ownCells: Int32Array,
): RouteMap {
  const cellOf = joinRims(level, polygons, members, ownCells);
  const isRim = (polygon: number): boolean => cellOf[polygon] !== ownCells[polygon];
  const byCell = groupBy(members, (polygon) => cellOf[polygon]);
  const buildGraph = (groups: readonly number[][]): NodeGraph => {
    const nodeOf = new Map(groups.flatMap((group, node) => group.map((polygon) => [polygon, node] as const)));
    const linkedTo = (node: number, alongRims: boolean): number[] =>
      groups[node].flatMap((polygon) =>
        polygons[polygon].links.flatMap(({ to }) =>
          (isRim(polygon) && isRim(to)) === alongRims ? (nodeOf.get(to) ?? []) : [],
        ),
      );
    const direct = groups.map((_, node) => new Set(linkedTo(node, false)).add(node));
    // A rim that turns a corner passes through the cell at that corner, if that has floor.
    const neighbours = direct.map((near, node) => {
      const far = linkedTo(node, true).filter((other) => ![...direct[other]].some((next) => near.has(next)));
      return [...new Set([...near, ...far])].filter((other) => other !== node);
    });
    return { nodeOf, cells: groups.map(([polygon]) => cellOf[polygon]), polygons: groups, neighbours };
  };

  const cells = [...byCell.values()];
  const pieces = cells.flatMap((group) => connectedGroups(polygons, group));
  return (pieces.length === cells.length ? [pieces] : [pieces, cells]).map(buildGraph);
}

/**
 * The main routes between two polygons, each as its cells. Counted by cells, a route could jump a wall through a cell.
 * Counted by pieces of floor, two routes could share that cell. So both are counted, and the smaller count is taken.
 */
export function findMainRoutes(routeMap: RouteMap, from: number, to: number): number[][] {
  return routeMap
    .map(({ nodeOf, cells, neighbours }) => {
      const [start, goal] = [nodeOf.get(from), nodeOf.get(to)];
      if (start === undefined || goal === undefined) return [];
      return separateRoutes(neighbours, start, goal).map((route) => route.map((node) => cells[node]));
    })
    .reduce((fewest, routes) => (routes.length < fewest.length ? routes : fewest));
}

/**
 * Each polygon's cell, with every rim given to the cell beside it. A rim is a piece of floor between a wall and the
 * side of its cell. A walker on it stands in the next cell too, so it is no route of its own.
 */
function joinRims(
  level: LevelCells,
  polygons: readonly Polygon[],
  members: ReadonlySet<number>,
  ownCells: Int32Array,
): Int32Array {
  const depth = Math.min(level.kit.agent.radius, MAX_RIM * level.kit.cellSize[0]);
  const isAtSide = (polygon: number): boolean => {
    const [x, , z] = centreOf(polygons[polygon]);
    const under = cellUnder(level, x, z);
    return STEP_X.some((step, at) => cellUnder(level, x + step * depth, z + STEP_Z[at] * depth) !== under);
  };
  const rims = new Set(
    [...groupBy(members, (polygon) => ownCells[polygon]).values()]
      .flatMap((group) => connectedGroups(polygons, group))
      .filter((piece) => piece.every(isAtSide))
      .flat(),
  );
  const cells = ownCells.slice();
  for (let left = Infinity; rims.size < left; ) {
    left = rims.size;
    const joined = [...rims].flatMap((rim) => {
      const beside = polygons[rim].links.find(({ to, landing }) => !landing && !rims.has(to));
      return beside ? [[rim, beside.to]] : [];
    });
    for (const [rim, beside] of joined) {
      cells[rim] = cells[beside];
      rims.delete(rim);
    }
  }
  return cells;
}
