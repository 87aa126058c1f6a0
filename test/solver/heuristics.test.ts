import { describe, expect, it } from "vitest";
import { createEntropyFunction, logarithm } from "../../src/solver/heuristics/entropy.ts";
import { CELL_ORDERS, Solver, solve, VARIANT_CHOICES } from "../../src/solver/index.ts";
import { VariantSets } from "../../src/solver/variant-sets.ts";
import { Grid } from "../../src/topology/grid.ts";
import { freeRules, only } from "./problems.ts";

/** The cells in the order in which they are decided. Nothing propagates under free rules. */
function visits(topology, cellOrder, { weights = [1, 1], constraints = [] } = {}) {
  const cells = [];
  solve(
    { topology, rules: freeRules(weights), constraints },
    { cellOrder, weightsAt: (cell) => void cells.push(cell) },
  );
  return cells;
}

const stepLengths = (grid, cells) =>
  cells
    .slice(1)
    .map((cell, index) =>
      Math.hypot(...grid.cellAt(cell).map((at, axis) => at - grid.cellAt(cells[index])[axis])),
    );

describe("cell orders", () => {
  it.each(CELL_ORDERS)("%s visits each cell once, on a grid and on a graph without coordinates", (order) => {
    const grid = new Grid([7, 3, 60], { isMasked: ([, , z]) => z === 4 });
    const expected = [...grid.masked.keys()].filter((cell) => !grid.masked[cell]);
    for (const topology of [grid, { ...grid }])
      expect(visits(topology, order).sort((a, b) => a - b)).toEqual(expected);
  });

  it.each([
    ["hilbert", [8, 1, 8], 0],
    ["hilbert", [8, 8, 1], 0],
    ["spiral", [7, 1, 7], 24],
    ["spiral", [6, 1, 6], 20],
  ])("%s on %j goes from neighbour to neighbour", (order, size, start) => {
    const grid = new Grid(size);
    const cells = visits(grid, order);
    expect(cells[0]).toBe(start);
    expect(new Set(stepLengths(grid, cells))).toEqual(new Set([1]));
  });

  it("goes from the centre outwards, or the other way", () => {
    const line = new Grid([5, 1, 1]);
    for (const topology of [line, { ...line }]) {
      expect(visits(topology, "inside-out")).toEqual([2, 1, 3, 0, 4]);
      expect(visits(topology, "outside-in")).toEqual([0, 4, 1, 3, 2]);
    }
  });

  it("tells entropy from the number of options", () => {
    // Entropies: 0.69 for two equal variants, 0.11 for three of which one dominates, 0.16 for all four.
    const setup = { weights: [1, 1, 100, 1], constraints: [only(1, [0, 1]), only(2, [0, 1, 2])] };
    const line = new Grid([3, 1, 1]);
    expect(visits(line, "fewest-options", setup)).toEqual([1, 2, 0]);
    expect(visits(line, "lowest-entropy", setup)).toEqual([2, 0, 1]);
    expect(visits(line, "highest-entropy", setup)).toEqual([1, 0, 2]);
  });

  it("computes entropy without Math.log", () => {
    for (const value of [1e-300, 0.01, 1, 1.41, 7, 1e300])
      expect(logarithm(value)).toBeCloseTo(Math.log(value), 12);
    const sets = new VariantSets(freeRules([2, 1, 1, 0]));
    expect(createEntropyFunction({ sets })(sets.all)).toBeCloseTo(1.5 * Math.LN2, 12);
  });
});

describe("variant choices", () => {
  const counts = (weights, options) => {
    const { variants } = solve({ topology: new Grid([60, 1, 60]), rules: freeRules(weights) }, options);
    return weights.map((_, variant) => variants.filter((at) => at === variant).length);
  };

  it("draws by weight", () => expect(counts([1, 3])[1] / 3600).toBeCloseTo(0.75, 1));
  it("evens out with the rarest", () =>
    expect(counts([1, 9, 5], { variantChoice: "rarest" })).toEqual([1200, 1200, 1200]));
  it("sticks to the most common", () =>
    expect(counts([1, 1, 1], { variantChoice: "most-common" })).toContain(3600));
  it("takes the first", () => expect(counts([0, 1, 9], { variantChoice: "first" })).toEqual([0, 3600, 0]));

  it.each(VARIANT_CHOICES)("%s uses weight 0 only where nothing else fits", (variantChoice) => {
    const problem = {
      topology: new Grid([9, 1, 1]),
      rules: freeRules([0, 0, 1]),
      constraints: [only(0, [0, 1])],
    };
    const [first, ...rest] = new Solver(problem, { variantChoice }).run().variants;
    expect(first).toBeLessThan(2);
    expect(rest).toEqual(Array(8).fill(2));
  });

  it("takes weights cell by cell, and the rules' own where all of those are 0", () => {
    const weightsAt = (cell) => (cell < 100 ? [1, 0] : [0, 0]);
    expect(counts([0, 1], { weightsAt })).toEqual([100, 3500]);
  });
});
