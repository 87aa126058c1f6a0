import fc from "fast-check";
import { expect, it } from "vitest";
import { isPlanar } from "../../src/layout/graph/planarity.ts";
import { pairsOf } from "../../src/util/lists.ts";

function graphOf(edges) {
  const rooms = [...new Set(edges.flat())].map((node) => ({ id: `${node}` }));
  return { rooms, links: edges.map(([from, to]) => ({ from: `${from}`, to: `${to}` })) };
}

const K5 = pairsOf([0, 1, 2, 3, 4]);
const K33 = [0, 1, 2].flatMap((a) => [3, 4, 5].map((b) => [a, b]));
const PETERSEN = [0, 1, 2, 3, 4].flatMap((at) => [
  [at, (at + 1) % 5],
  [at, at + 5],
  [at + 5, ((at + 2) % 5) + 5],
]);
/** A grid of 5 by 5 with a diagonal in each square. */
const GRID = [...Array(25).keys()].flatMap((at) =>
  [at % 5 < 4 && at + 1, at < 20 && at + 5, at % 5 < 4 && at < 20 && at + 6]
    .filter(Boolean)
    .map((to) => [`g${at}`, `g${to}`]),
);

it("takes any part of a triangulated grid for planar, and no graph that holds K5, K3,3 or Petersen's", () => {
  const property = fc.property(
    fc.shuffledSubarray(GRID),
    fc.constantFrom(K5, K33, PETERSEN),
    (part, tangle) => {
      expect(isPlanar(graphOf(part))).toBe(true);
      expect(isPlanar(graphOf([...part, ["g0", 0], ["g24", 1], ...tangle]))).toBe(false);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 60 });
});

it.each([[K5], [K33]])(
  "takes the smallest graphs that are not planar, less any one edge, for planar",
  (edges) => {
    expect(edges.map((_, at) => isPlanar(graphOf(edges.toSpliced(at, 1))))).not.toContain(false);
  },
);
