import fc from "fast-check";
import { expect, it } from "vitest";
import { Rules, solve } from "../../src/solver/index.ts";
import { Grid } from "../../src/topology/grid.ts";
import { anyProblem, anySettings, colouring, countOf, fitsAt, isValid, only } from "./problems.ts";

const holesIn = (variants) => [...variants.keys()].filter((cell) => variants[cell] < 0);

it("leaves a hole only where nothing fits, and never gives up a pin", () => {
  let holes = 0;
  fc.assert(
    fc.property(
      anyProblem(
        [
          [3, 1, 3],
          [8, 1, 8],
          [4, 3, 4],
        ],
        { propagators: false },
      ),
      anySettings,
      (problem, settings) => {
        const { topology, rules, constraints } = problem;
        const all = [...rules.weights.keys()];
        const allowedAt = (cell) =>
          all.filter((variant) => {
            const level = new Int32Array(topology.cellCount).fill(-1).fill(variant, cell, cell + 1);
            return !topology.masked[cell] && constraints.every(({ holds }) => holds(level));
          });
        const pins = new Int32Array(topology.cellCount).map((_, cell) =>
          all.length > 1 && allowedAt(cell).length === 1 ? allowedAt(cell)[0] : -1,
        );
        const { status, variants } = solve(problem, { ...settings, leaveHoles: true });
        expect(status).toBe(isValid(problem, pins, { holes: true }) ? "solved" : "impossible");
        if (status !== "solved") return;
        expect(isValid(problem, variants, { holes: true })).toBe(true);
        for (const hole of holesIn(variants)) {
          holes++;
          expect(pins[hole]).toBe(-1);
          expect(allowedAt(hole).filter((variant) => fitsAt(problem, variants, hole, variant))).toEqual([]);
        }
      },
    ),
    { seed: 4, numRuns: 400 },
  );
  expect(holes).toBeGreaterThan(500);
});

it("keeps constraints around its holes", () => {
  fc.assert(
    fc.property(
      anyProblem([
        [4, 1, 4],
        [7, 1, 7],
      ]),
      anySettings,
      (problem, settings) => {
        const { status, variants } = solve(problem, { ...settings, leaveHoles: true, budget: 100 });
        return status !== "solved" || isValid(problem, variants, { holes: true });
      },
    ),
    { seed: 5, numRuns: 400 },
  );
});

it("fills every other cell with a variant that does not fit itself", () => {
  const { variants } = solve(
    { topology: new Grid([4, 1, 4]), rules: new Rules([1], 6) },
    { leaveHoles: true },
  );
  expect(holesIn(variants)).toHaveLength(8);
});

it("needs one hole between two pins that are out of step", () => {
  const constraints = [only(0, [0]), only(9, [0]), countOf(1, 3, 10)];
  const { variants } = solve(
    { topology: new Grid([10, 1, 1]), rules: colouring(2), constraints },
    { leaveHoles: true },
  );
  expect([variants[0], variants[9], holesIn(variants).length]).toEqual([0, 0, 1]);
});
