import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { RECOVERIES, Rules, Solver, solve } from "../../src/solver/index.ts";
import { Grid } from "../../src/topology/grid.ts";
import {
  anyProblem,
  anySettings,
  colouring,
  countOf,
  existsByBruteForce,
  freeRules,
  isValid,
  only,
  palindrome,
  randomRules,
  rulesWhere,
  wangTiles,
} from "./problems.ts";

describe("against brute force", () => {
  it("solves exactly the small problems that have a level, under any settings", () => {
    const seen = { solved: 0, impossible: 0, provenBySearch: 0 };
    const problems = anyProblem([
      [1, 1, 1],
      [2, 1, 2],
      [3, 1, 3],
      [2, 2, 2],
      [5, 1, 2],
    ]);
    fc.assert(
      fc.property(problems, anySettings, (problem, settings) => {
        const { status, variants, decisions } = solve(problem, settings);
        expect(status).toBe(existsByBruteForce(problem) ? "solved" : "impossible");
        if (status === "solved") expect(isValid(problem, variants)).toBe(true);
        else if (decisions > 0) seen.provenBySearch++;
        seen[status]++;
      }),
      { seed: 1, numRuns: 3000 },
    );
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(50);
  });

  it("returns only valid levels where areas and blocks come into play, and no false proof", () => {
    let recovered = 0;
    fc.assert(
      fc.property(
        anyProblem(
          [
            [12, 1, 12],
            [6, 3, 6],
          ],
          { variants: 7 },
        ),
        anySettings,
        (problem, settings) => {
          const { status, variants, contradictions } = solve(problem, { ...settings, budget: 300 });
          if (status === "solved") expect(isValid(problem, variants)).toBe(true);
          if (status === "solved" && contradictions > 10) recovered++;
          if (status === "impossible") expect(solve(problem, { budget: 300 }).status).not.toBe("solved");
        },
      ),
      { seed: 2, numRuns: 600 },
    );
    expect(recovered).toBeGreaterThan(20);
  });
});

describe("impossible problems", () => {
  it("cannot fill 2×2 with one variant that does not fit itself", () => {
    const { status, conflict } = solve({ topology: new Grid([2, 1, 2]), rules: new Rules([1], 6) });
    expect(status).toBe("impossible");
    expect(conflict).toBeGreaterThanOrEqual(0);
  });

  it("proves at once that a wrapping chessboard cannot be odd", () => {
    const topology = new Grid([47, 1, 47], { wrap: [true, false, true] });
    expect(solve({ topology, rules: colouring(2) })).toMatchObject({ status: "impossible", decisions: 1 });
  });

  it("proves a fault in the far corner of a large level, and says where", () => {
    // Around a square, three sides keep the variant and the fourth swaps it. Each cell alone looks fine.
    const topology = new Grid([40, 1, 40]);
    const corner = [
      [38, 0, 38],
      [39, 0, 38],
      [38, 0, 39],
      [39, 0, 39],
    ].map((cell) => topology.indexOf(cell));
    const constraints = corner.map((cell, index) => only(cell, [2 * index, 2 * index + 1]));
    const twisted = rulesWhere(
      Array(10).fill(1),
      (a, b) => a > 7 || b > 7 || (a % 2 === b % 2) !== (a < 4 && b < 4),
    );
    const { status, conflict } = solve({ topology, rules: twisted, constraints });
    expect(status).toBe("impossible");
    expect(corner).toContain(conflict);
  });

  it("tells running out of budget from a proof", () => {
    const problem = { topology: new Grid([8, 1, 8]), rules: colouring(3), constraints: [countOf(0, 33, 64)] };
    expect(solve(problem, { budget: 20 })).toMatchObject({ status: "out-of-budget", contradictions: 21 });
  });
});

describe("recovery", () => {
  it.each(RECOVERIES)("%s keeps pins, counts and symmetry", (recovery) => {
    const constraints = [only(7, [2]), countOf(0, 0, 70), palindrome];
    const problem = { topology: new Grid([15, 1, 15]), rules: colouring(4), constraints };
    const { status, variants } = solve(problem, { recovery, blockCells: 50, cellOrder: "fewest-options" });
    expect(status).toBe("solved");
    expect(isValid(problem, variants)).toBe(true);
  });

  it("finishes by areas a level on which backtracking alone stalls", () => {
    const problem = { topology: new Grid([60, 1, 60]), rules: wangTiles(1, 30) };
    const options = { cellOrder: "lowest-entropy", budget: 5000 } as const;
    expect(solve(problem, { ...options, recovery: "backtracking" }).status).toBe("out-of-budget");
    const { status, variants } = solve(problem, { ...options, recovery: "areas" });
    expect(status).toBe("solved");
    expect(isValid(problem, variants)).toBe(true);
  });

  it("leaves no part of the plain starting level when modifying in blocks", () => {
    const problem = { topology: new Grid([30, 2, 30]), rules: freeRules(Array(20).fill(1)) };
    const { variants } = solve(problem, { recovery: "blocks", blockCells: 60 });
    expect(variants.filter((variant) => variant === 0).length).toBeLessThan(1800 / 15);
  });
});

describe("stepping", () => {
  const problem = () => ({ topology: new Grid([14, 1, 14]), rules: colouring(3) });

  it("makes one decision a step, reports progress, and ends where `solve` does", () => {
    const options = { seed: 5, cellOrder: "random" } as const;
    const solver = new Solver(problem(), options);
    for (let steps = 1; solver.step() === "running"; steps++) {
      const { variants, decisions } = solver.solution();
      expect(decisions).toBe(steps);
      expect(solver.decided).toBe(variants.filter((variant) => variant >= 0).length);
    }
    expect(solver.conflict).toBeGreaterThanOrEqual(0);
    expect(solver.solution()).toEqual(solve(problem(), options));
  });

  it("stops when its signal is aborted", () => {
    const controller = new AbortController();
    const solver = new Solver(problem(), { signal: controller.signal });
    solver.step();
    controller.abort();
    expect(solver.run()).toMatchObject({ status: "cancelled", decisions: 1 });
  });

  it("tries a propagator's proposal first, and drops it if it fails", () => {
    const proposing = {
      start: (domains) => ({
        propagate: () => domains.get(9) !== domains.sets.of([1]),
        propose() {
          const cell = [5, 9].find((at) => domains.sets.size(domains.get(at)) === 50);
          return cell === undefined ? undefined : { cell, variants: domains.sets.of([1]) };
        },
      }),
    };
    const { variants, contradictions } = solve({
      topology: new Grid([4, 1, 4]),
      rules: freeRules(Array(50).fill(1)),
      constraints: [proposing],
    });
    expect([variants[5], contradictions]).toEqual([1, 1]);
    expect(variants[9]).not.toBe(1);
  });
});

describe("the shared pool of sets", () => {
  it("has no bearing on a result", () => {
    const topology = new Grid([10, 1, 10]);
    const used = randomRules(3, 40, 0.2);
    fc.assert(
      fc.property(anySettings, (settings) => {
        const options = { ...settings, budget: 50 };
        expect(solve({ topology, rules: used }, options)).toEqual(
          solve({ topology, rules: randomRules(3, 40, 0.2) }, options),
        );
      }),
      { seed: 3, numRuns: 40 },
    );
  });

  it("is replaced when full, even in the middle of a solve, unless a propagator holds its sets", () => {
    const problem = { topology: new Grid([10, 1, 10]), rules: randomRules(4, 600, 0.1) };
    const options = { cellOrder: "lowest-entropy" } as const;
    const expected = solve(problem, options);
    const propagator = { start: () => ({ propagate: () => true }) };
    const solvers = [
      new Solver(problem, options),
      new Solver({ ...problem, constraints: [propagator] }, options),
    ];
    for (const solver of solvers) for (let step = 0; step < 20; step++) solver.step();
    const { sets } = solvers[0].domains;
    for (let pair = 0; !sets.full; pair++) sets.of([pair % 600, Math.floor(pair / 600), 599 - (pair % 7)]);
    expect(solvers.map((solver) => solver.run())).toEqual([expected, expected]);
    expect(solvers.map((solver) => solver.domains.sets === sets)).toEqual([false, true]);
  });
});
