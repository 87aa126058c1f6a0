import fc from "fast-check";
import { expect, test } from "vitest";
import { bothWays, listCutOff, weighCutOffs } from "../../src/navigation/cut-nodes.ts";
import { findLanes } from "../../src/navigation/find-lanes.ts";

test("one search finds what removing each node in turn would cut off", () => {
  const edges = fc.array(fc.array(fc.nat(11), { maxLength: 2 }), { minLength: 12, maxLength: 12 });
  fc.assert(
    fc.property(edges, (lists) => {
      const graph = bothWays(lists);
      expect(weighCutOffs(graph)).toEqual(graph.map((_, node) => listCutOff(graph, node).length));
    }),
    { seed: 1 },
  );
});

/** How many lanes are found from S to O, on a map of 4 m cells. */
function countLanes(rows, count, apart = 8) {
  const cells = rows.flatMap((row, z) => [...row].flatMap((sign, x) => (sign === "#" ? [] : { sign, x, z })));
  const neighbours = cells.map((a) =>
    [...cells.keys()].filter((at) => Math.abs(cells[at].x - a.x) + Math.abs(cells[at].z - a.z) === 1),
  );
  const points = cells.map(({ x, z }) => [4 * x, 0, 4 * z]);
  const [start, goal] = [..."SO"].map((wanted) => cells.findIndex(({ sign }) => sign === wanted));
  return findLanes({ neighbours, points, cellWidth: 4 }, { start, goal, count, apart }).length;
}

test("lanes are found though the shortest walk crosses from one to the other", () => {
  const rows = [
    "######.......",
    "######.#####.",
    "S......#####.",
    ".#####.#####.",
    ".#####......O",
    ".#####.######",
    ".......######",
  ];
  expect(countLanes(rows, 2, 4)).toBe(2);
});

test("a wide lane is one lane, and its far side may be needed", () => {
  const wide = Array(3).fill(".............");
  const rows = [...wide, "..#########..", "S...........O", "..#########..", ...wide];
  expect(countLanes(rows, 4)).toBe(3);
  expect(countLanes(rows, 3, 16)).toBe(3);
  expect(countLanes(rows, 3, 17)).toBe(2);
});
