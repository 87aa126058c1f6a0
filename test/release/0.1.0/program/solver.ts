import assert from "node:assert/strict";
import {
  CELL_ORDERS,
  type Constraint,
  type CountOptions,
  countCells,
  type Domains,
  FACES,
  type Face,
  Grid,
  type GridOptions,
  graphOf,
  type Problem,
  Random,
  RECOVERIES,
  Rules,
  restrictCells,
  type Solution,
  type SolveOptions,
  Solver,
  type SolverSettings,
  type SolveStatus,
  solve,
  type Topology,
  VARIANT_CHOICES,
  type VariantSet,
  type VariantSets,
  type VariantTest,
  type WeightsAt,
} from "levelwave";
import { includesAll, numbers, optional, same } from "../shared.ts";

const [WATER, SAND, GRASS] = [0, 1, 2];

/** Only sand lies beside both water and grass. */
function shore(): Rules {
  const rules = new Rules([3, 1, 3], FACES.length);
  const sides: Face[] = ["+x", "+z"];
  for (const side of sides)
    for (const a of [WATER, SAND, GRASS])
      for (const b of [WATER, SAND, GRASS]) if (Math.abs(a - b) < 2) rules.allow(a, FACES.indexOf(side), b);
  return rules;
}

function assertSolved({ topology, rules }: Problem, solution: Solution): void {
  assert.equal(solution.status, "solved");
  numbers(solution.conflict, solution.contradictions, solution.decisions);
  const variants: Int32Array = solution.variants;
  const firstEdge: Int32Array = topology.firstEdge;
  const edgeTarget: Int32Array = topology.edgeTarget;
  const edgeLabel: Uint16Array = topology.edgeLabel;
  for (let cell = 0; cell < topology.cellCount; cell++)
    for (let edge = firstEdge[cell]; edge < firstEdge[cell + 1]; edge++)
      assert.ok(rules.allows(variants[cell], edgeLabel[edge], variants[edgeTarget[edge]]));
}

export function rulesAndGrids(): void {
  assert.deepEqual(FACES, ["+x", "-x", "+y", "-y", "+z", "-z"]);
  const rules = shore();
  const weights: Float64Array = rules.weights;
  const allowed: readonly Int32Array[] = rules.allowed;
  assert.deepEqual([...weights], [3, 1, 3]);
  same<number[]>([rules.variantCount, rules.labelCount, rules.words, allowed.length], [3, 6, 1, 6]);
  same<boolean[]>([rules.allows(SAND, 1, WATER), rules.allows(WATER, 0, GRASS)], [true, false]);

  const options: GridOptions = { wrap: [true, false, false], isMasked: ([x, , z]) => x === 1 && z === 1 };
  const grid = new Grid([4, 1, 3], options);
  const index: number = grid.indexOf([3, 0, 2]);
  same<readonly number[]>(grid.cellAt(index), [3, 0, 2]);
  same<readonly number[]>(grid.size, [4, 1, 3]);
  same<readonly boolean[]>(grid.wrap, [true, false, false]);
  same<number[]>([grid.cellCount, grid.coordinate(index, 2)], [12, 2]);
  same<boolean[]>([grid.contains([3, 0, 2]), grid.contains([4, 0, 0])], [true, false]);
  assert.equal(grid.neighbour(index, FACES.indexOf("+x")), grid.indexOf([0, 0, 2]));
  assert.ok(grid.masked?.[grid.indexOf([1, 0, 1])]);
  assert.ok(grid.edgeTarget.length >= grid.firstEdge[grid.cellCount]);
  assert.equal(grid.edgeLabel.length, grid.edgeTarget.length);
  optional<Int32Array>(grid.scanOrder());
}

export function graphs(): void {
  const topology: Topology = graphOf(
    4,
    (join) => {
      for (const cell of [0, 1, 2]) join(cell, cell + 1, 0);
    },
    Uint8Array.of(0, 0, 0, 1),
  );
  assert.deepEqual([topology.cellCount, topology.edgeTarget.length], [4, 4]);
  optional<Uint8Array>(topology.masked);
  optional<Int32Array>(topology.scanOrder?.());
  optional<number>(topology.coordinate?.(0, 0));

  const own: Topology = {
    cellCount: 2,
    firstEdge: Int32Array.of(0, 1, 2),
    edgeTarget: Int32Array.of(1, 0),
    edgeLabel: Uint16Array.of(0, 1),
  };
  for (const problem of [topology, own].map((each) => ({ topology: each, rules: shore() })))
    assertSolved(problem, solve(problem));
}

export function solving(): void {
  const isWater: VariantTest = (variant) => variant === WATER;
  const count: CountOptions = { groups: [[...Array(16).keys()]], variants: isWater, min: 2, max: 5 };
  const constraints: Constraint[] = [countCells(count), restrictCells([0], isWater)];
  const problem: Problem = { topology: new Grid([4, 1, 4]), rules: shore(), constraints };
  const weightsAt: WeightsAt = (cell, domains) =>
    domains.sets.has(domains.get(cell), SAND) ? [1, 5, 1] : undefined;
  const settings: SolverSettings = {
    cellOrder: "lowest-entropy",
    variantChoice: "weighted",
    recovery: "auto",
    backtracks: 4,
    blockCells: 100,
    variety: 0.5,
    budget: 5000,
  };
  const options: SolveOptions = {
    ...settings,
    seed: 7,
    leaveHoles: false,
    signal: { aborted: false },
    weightsAt,
  };

  const solution: Solution = solve(problem, options);
  assertSolved(problem, solution);
  const water = solution.variants.filter(isWater).length;
  assert.ok(solution.variants[0] === WATER && water >= count.min && water <= count.max);
  assert.deepEqual(new Solver(problem, options).run().variants, solution.variants);

  const solver = new Solver(problem, options);
  let status: SolveStatus = solver.step();
  while (status === "running") status = solver.step();
  const ending: "solved" | "impossible" | "out-of-budget" | "cancelled" = status;
  same<SolveStatus[]>([ending, solver.status], ["solved", "solved"]);
  assert.equal(solver.decided, 16);
  numbers(solver.decided, solver.conflict, solver.contradictions);
  assertSolved(problem, solver.solution());

  const clash = [restrictCells([0], isWater), restrictCells([1], (variant) => variant === GRASS)];
  assert.equal(solve({ ...problem, constraints: clash }).status, "impossible");
  assert.equal(solve(problem, { signal: AbortSignal.abort() }).status, "cancelled");
}

export function solverSettings(): void {
  includesAll(CELL_ORDERS, ["scanline", "lowest-entropy", "fewest-options", "highest-entropy", "inside-out"]);
  includesAll(CELL_ORDERS, ["outside-in", "spiral", "hilbert", "random"]);
  includesAll(VARIANT_CHOICES, ["weighted", "rarest", "most-common", "first"]);
  includesAll(RECOVERIES, ["auto", "areas", "blocks", "restarts", "backtracking"]);
  const problem: Problem = { topology: new Grid([3, 1, 3]), rules: shore() };
  for (const cellOrder of CELL_ORDERS) assertSolved(problem, solve(problem, { cellOrder }));
  for (const variantChoice of VARIANT_CHOICES) assertSolved(problem, solve(problem, { variantChoice }));
  for (const recovery of RECOVERIES) assertSolved(problem, solve(problem, { recovery }));
}

export function setsOfVariants(): void {
  const domains: Domains = new Solver({ topology: new Grid([2, 1, 1]), rules: shore() }).domains;
  const sets: VariantSets = domains.sets;
  assert.ok(sets.rules instanceof Rules);
  const water: VariantSet = sets.only(WATER);
  const land: VariantSet = sets.where((variant) => variant !== WATER);
  const low: VariantSet = sets.of([WATER, SAND]);
  numbers(water, land, low, sets.all);
  same<number[]>(sets.members(sets.complement(water)), [SAND, GRASS]);
  same<number[]>(sets.members(sets.intersect(low, land)), [SAND]);
  same<number[]>(sets.members(sets.support(water, 0)), [WATER, SAND]);
  same<boolean[]>(
    [sets.has(low, SAND), sets.within(water, low), sets.overlaps(water, land)],
    [true, true, false],
  );
  same<number[]>(
    [sets.size(sets.all), sets.list(land, new Int32Array(3)), sets.next(land, WATER)],
    [3, 2, SAND],
  );
}

export function randomNumbers(): void {
  const random = new Random(7, 1);
  const share: number = random.next();
  assert.ok(share >= 0 && share < 1);
  assert.equal(new Random(7, 1).next(), share);
  includesAll([0, 1, 2], [random.below(3)]);
  const between: number = random.between(2, 4);
  assert.ok(between >= 2 && between <= 4);
  const picked: string | undefined = new Random(7).pick(["a", "b"]);
  assert.ok(picked === "a" || picked === "b");
  const shuffled: number[] = random.shuffle([1, 2, 3]);
  assert.deepEqual(shuffled.sort(), [1, 2, 3]);
}
