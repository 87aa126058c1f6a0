import { expect, it } from "vitest";
import { generate } from "../../src/generate/generate.ts";
import { solve } from "../../src/solver/index.ts";
import { Grid } from "../../src/topology/grid.ts";
import { POST, read } from "../io/examples/fixtures.ts";
import { countOf, freeRules, isValid, rulesWhere } from "./problems.ts";

const SEEDS = [...Array(40).keys()];
const shown = ({ variants }) => new Set(variants).size;

it("solves again when the first choice leaves room for little else", () => {
  // Variant 0 fits only itself.
  const rules = rulesWhere([1, 1, 1, 1], (a, b) => (a === 0) === (b === 0));
  const flat = (variety) =>
    SEEDS.filter((seed) => shown(solve({ topology: new Grid([6, 1, 6]), rules }, { seed, variety })) === 1);
  expect(flat(0).length).toBeGreaterThan(5);
  expect(flat(0.75)).toEqual([]);
});

it("keeps the most varied level, and its constraints, when none is varied enough", () => {
  const problem = {
    topology: new Grid([3, 1, 2]),
    rules: freeRules(Array(7).fill(1)),
    constraints: [countOf(0, 1, 1)],
  };
  const gains = SEEDS.map((seed) => {
    const best = solve(problem, { seed, variety: 1 });
    expect([best.status, isValid(problem, best.variants)]).toEqual(["solved", true]);
    return shown(best) - shown(solve(problem, { seed }));
  });
  expect(Math.min(...gains)).toBe(0);
  expect(Math.max(...gains)).toBeGreaterThan(0);
});

it("does not wait for variants without a weight", () => {
  const problem = { topology: new Grid([6, 1, 6]), rules: freeRules([1, 1, 0]) };
  expect(solve(problem, { variety: 1 }).decisions).toBe(36);
});

it("takes a kit's settings unless the scene has its own", async () => {
  const post = await read({ "post.txt": POST });
  expect(post.solver.variety).toBeGreaterThan(0);
  const kit = { ...post, solver: { variantChoice: "first" } };
  const modulesWith = async (solver) => {
    const { level } = await generate(kit, { size: [8, 4, 8], solver });
    return new Set(level.placements.map(({ module }) => module)).size;
  };
  expect([await modulesWith({ backtracks: 9 }), await modulesWith({ variantChoice: "weighted" })]).toEqual([
    2, 4,
  ]);
});
