import fc from "fast-check";
import { expect, it } from "vitest";
import { solve } from "../../src/solver/index.ts";
import { Grid } from "../../src/topology/grid.ts";
import { existsByBruteForce, isValid, only, randomRules, wangTiles } from "./problems.ts";

// Bounded propagation applies only to rules of many variants, and only with the default settings.

it("solves exactly the small problems of many variants that have a level", () => {
  const seen = { solved: 0, impossible: 0 };
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 7, max: 20 }), fc.boolean(), (seed, count, wraps) => {
      const topology = new Grid([3, 1, 3], { wrap: [wraps, false, wraps] });
      const problem = { topology, rules: randomRules(seed, count, 2.2 / count) };
      const { status, variants } = solve(problem, { seed });
      expect(status).toBe(existsByBruteForce(problem) ? "solved" : "impossible");
      if (status === "solved") expect(isValid(problem, variants)).toBe(true);
      seen[status]++;
    }),
    { seed: 1, numRuns: 300 },
  );
  expect(Math.min(seen.solved, seen.impossible)).toBeGreaterThan(30);
});

it("returns only valid levels after solving areas again and starting over", () => {
  let recovered = 0;
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 40, max: 90 }), fc.boolean(), (seed, count, wraps) => {
      const topology = new Grid([16, 1, 16], { wrap: [wraps, false, wraps] });
      const problem = {
        topology,
        rules: wangTiles(seed, count),
        constraints: [only(200, [0, 1, 2, 3, 4, 5, 6, 7])],
      };
      const { status, variants, contradictions } = solve(problem, { seed, budget: 200 });
      if (status === "solved") expect(isValid(problem, variants)).toBe(true);
      if (status === "solved" && contradictions > 5) recovered++;
    }),
    { seed: 2, numRuns: 40 },
  );
  expect(recovered).toBeGreaterThan(5);
});

it("leaves the whole budget to the search with full propagation", () => {
  const problem = { topology: new Grid([20, 1, 20]), rules: wangTiles(1, 70) };
  const statuses = Array.from({ length: 10 }, (_, seed) => solve(problem, { seed, budget: 0 }));
  const solved = statuses.filter(({ status }) => status === "solved");
  expect(solved.length).toBeGreaterThan(0);
  expect(solved.map(({ contradictions }) => contradictions)).toEqual(solved.map(() => 0));
});
