import { addToGroup } from "../util/grouping.ts";
import type { AdjacencyList } from "./separate-routes.ts";

/** The same graph with every edge leading both ways. */
export function bothWays(neighbours: AdjacencyList): AdjacencyList {
  const sets = neighbours.map((own) => new Set(own));
  for (const [node, own] of neighbours.entries()) for (const next of own) sets[next].add(node);
  return sets.map((own) => [...own]);
}

/**
 * For each node, how much is cut off if it is removed: the weight of the parts that are left, apart from the heaviest.
 * It is above 0 only for articulation points. Edges must lead both ways. Hopcroft and Tarjan's search, in linear time.
 */
export function weighCutOffs(
  neighbours: AdjacencyList,
  weightOf: (node: number) => number = () => 1,
): number[] {
  const count = neighbours.length;
  /** When the search came to each node, counted from 1, and the earliest node that its subtree has an edge to. */
  const [order, low] = [new Int32Array(count), new Int32Array(count)];
  const nextEdge = new Int32Array(count);
  const subtree = Float64Array.from(neighbours, (_, node) => weightOf(node));
  const cutOffs = neighbours.map(() => 0);
  let time = 0;
  for (let root = 0; root < count; root++) {
    if (order[root] > 0) continue;
    const hanging = new Map<number, number[]>();
    const stack = [root];
    while (stack.length > 0) {
      const node = stack[stack.length - 1];
      if (order[node] === 0) low[node] = order[node] = ++time;
      if (nextEdge[node] < neighbours[node].length) {
        const next = neighbours[node][nextEdge[node]++];
        if (order[next] === 0) stack.push(next);
        else low[node] = Math.min(low[node], order[next]);
        continue;
      }
      stack.pop();
      const parent = stack.at(-1);
      if (parent === undefined) break;
      subtree[parent] += subtree[node];
      low[parent] = Math.min(low[parent], low[node]);
      if (low[node] >= order[parent]) addToGroup(hanging, parent, subtree[node]);
    }
    for (const [node, parts] of hanging) {
      const others = subtree[root] - weightOf(node);
      const aboveNode = others - parts.reduce((sum, part) => sum + part, 0);
      cutOffs[node] = others - Math.max(aboveNode, ...parts);
    }
  }
  return cutOffs;
}

/** The nodes that are cut off from the largest part if `removed` is taken out. Edges must lead both ways. */
export function listCutOff(neighbours: AdjacencyList, removed: number): number[] {
  const seen = new Set([removed]);
  const parts = neighbours[removed].map((first) => {
    if (seen.has(first)) return [];
    const part = [first];
    seen.add(first);
    for (const node of part) {
      for (const next of neighbours[node]) {
        if (!seen.has(next)) part.push(next);
        seen.add(next);
      }
    }
    return part;
  });
  return parts
    .sort((a, b) => b.length - a.length)
    .slice(1)
    .flat();
}
