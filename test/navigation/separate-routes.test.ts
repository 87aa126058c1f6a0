import fc from "fast-check";
import { expect, test } from "vitest";
import { separateRoutes } from "../../src/navigation/separate-routes.ts";

const NODES = 9;
const GOAL = NODES - 1;
const node = fc.nat(GOAL);

/** The fewest inner nodes that cut the two ends apart, by trying every set of them. */
function smallestCut(neighbours) {
  const sizes = Array.from({ length: 2 ** (NODES - 2) }, (_, cut) => {
    const reached = new Set([0]);
    for (const from of reached)
      for (const to of neighbours[from])
        if (!((cut << 1) & (1 << to)) && (from > 0 || to < GOAL)) reached.add(to);
    return reached.has(GOAL) ? NODES : cut.toString(2).replaceAll("0", "").length;
  });
  return Math.min(...sizes);
}

test("finds as many routes as it takes nodes to cut them, and they share none", () => {
  const property = fc.property(fc.array(fc.tuple(node, node), { minLength: 8, maxLength: 22 }), (edges) => {
    const neighbours = Array.from({ length: NODES }, (_, from) => [
      ...new Set(edges.flatMap(([a, b]) => (a === b ? [] : a === from ? [b] : b === from ? [a] : []))),
    ]);
    const routes = separateRoutes(neighbours, 0, GOAL);
    expect(routes.length).toBe(smallestCut(neighbours) + Number(neighbours[0].includes(GOAL)));
    const inner = routes.flatMap((route) => route.slice(1, -1));
    expect(new Set(inner).size).toBe(inner.length);
    for (const route of routes) {
      expect([route[0], route.at(-1)]).toEqual([0, GOAL]);
      expect(route.slice(1).every((to, at) => neighbours[route[at]].includes(to))).toBe(true);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
