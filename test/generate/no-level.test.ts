import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { check, generate } from "../../src/index.ts";
import { compileScene } from "../../src/scene/compile-scene.ts";
import { findClash } from "../../src/solver/propagators/clash.ts";
import { constraintsFor } from "../scene/constraints/arbitrary.ts";
import { everyLevel, holds } from "../scene/constraints/reference.ts";
import { ROADS, toyKit } from "../scene/constraints/toy-kit.ts";

const kit = toyKit(ROADS);
const pin = (x, z, module, turns) => ({ type: "pin", cell: [x, 0, z], module, turns });
/** Its right side fits no left side, so no two stand side by side. */
const loner = toyKit({ end: { ...ROADS.end, turns: false } });

describe("when no level exists", () => {
  it("finds the two pins that clash among a hundred, and the cell", async () => {
    const harmless = Array.from({ length: 98 }, (_, at) => pin(at % 14, 5 + Math.floor(at / 14), "lawn"));
    const constraints = [
      ...harmless.slice(0, 30),
      pin(3, 2, "end", 0),
      ...harmless.slice(30),
      pin(4, 2, "tree"),
    ];
    const { status, failure } = await generate(kit, { size: [14, 1, 12], constraints });
    expect(status).toBe("impossible");
    expect(failure.clash).toEqual([
      'cell [3, 0, 2] is pinned to "end", turns 0',
      'cell [4, 0, 2] is pinned to "tree"',
    ]);
    expect(failure.message).toMatch(
      /^No level exists: nothing fits cell \[[34], 0, 2\] if cell \[3, 0, 2\] is pinned/,
    );
  });

  it("names the border that a pin does not fit", async () => {
    const scene = {
      size: [4, 1, 4],
      borders: { sides: "grass" },
      constraints: [pin(1, 1, "tree"), pin(3, 2, "end", 0)],
    };
    expect((await generate(kit, scene)).failure).toMatchObject({
      cells: [[3, 0, 2]],
      clash: ['the sides border takes only what fits "grass"', 'cell [3, 0, 2] is pinned to "end", turns 0'],
    });
  });

  it("blames the kit when its rules alone cannot fill the size", async () => {
    const { failure } = await generate(loner, { size: [2, 1, 2], constraints: [pin(0, 0, "end")] });
    expect(failure.clash).toEqual([]);
    expect(failure.message).toMatch(
      /^No level exists: the kit's modules cannot fill 2×1×2 cells; nothing fits cell/,
    );
  });

  it.each([
    [
      { module: "tree", min: 5 },
      { tag: "tall", max: 4 },
    ],
    [
      { module: "tree", min: 1, per: [8, 1, 8] },
      { tag: "tall", max: 15 },
    ],
    [
      { module: "tree", min: 17 },
      { tag: "tall", max: 1, per: [8, 1, 8] },
    ],
  ])("proves at any size that the counts %j and %j disagree", async (...counts) => {
    const constraints = counts.map((count) => ({ type: "count", ...count }));
    const { status, failure } = await generate(kit, {
      size: [32, 1, 32],
      constraints,
      solver: { budget: 10 },
    });
    expect([status, failure.clash.length]).toEqual(["impossible", 2]);
  });

  it("gives a clash that brute force confirms, and from which nothing can be left out", async () => {
    const small = toyKit({ lawn: ROADS.lawn, tower: ROADS.tower, straight: ROADS.straight });
    const size = [3, 1, 2];
    const levels = everyLevel(small, { size }, 1000);
    const exists = (constraints) => levels.some((level) => holds({ size, constraints }, level));
    const { mask: _, ...kinds } = constraintsFor(small, size);
    const property = fc.asyncProperty(
      fc.array(fc.oneof(...Object.values(kinds)), { minLength: 4, maxLength: 7 }),
      async (constraints) => {
        fc.pre(!exists(constraints));
        const { failure } = await generate(small, { size, constraints });
        const { clauses } = await compileScene(small, { size, constraints });
        const descriptions = clauses.map(({ description }) => description);
        fc.pre(new Set(descriptions).size === descriptions.length);
        const clash = constraints.filter((_, index) => failure.clash.includes(descriptions[index]));
        expect(exists(clash)).toBe(false);
        for (const index of clash.keys()) expect(exists(clash.toSpliced(index, 1))).toBe(true);
      },
    );
    await fc.assert(property, { seed: 2, numRuns: 40 });
  });

  it("needs few trials to find a clash among many", () => {
    let trials = 0;
    const impossible = (subset) => ++trials > 0 && subset.includes(137) && subset.includes(846);
    expect(findClash([...Array(1000).keys()], impossible)).toEqual([137, 846]);
    expect(trials).toBeLessThan(45);
  });
});

it("says something else when the budget runs out, and blames nothing", async () => {
  const constraints = [
    { type: "count", module: "tree", min: 5 },
    { type: "distance", module: "tree", min: 3 },
  ];
  const scene = { size: [5, 1, 5], constraints };
  const { status, failure } = await generate(kit, { ...scene, solver: { budget: 5 } });
  expect([status, failure.clash, failure.cells]).toEqual(["out-of-budget", [], []]);
  expect(failure.message).toMatch(/^The budget ran out: .* One may still exist/);
  expect((await generate(kit, scene)).status).toBe("impossible");
});

describe("the fallback module", () => {
  it("stays out of a level that can do without it", async () => {
    const { report } = await generate(kit, { size: [8, 1, 8], fallback: "lawn" });
    expect(report.fallbackCells).toEqual([]);
  });

  it("fills the cells that nothing fits, and the report lists them", async () => {
    const scene = { size: [3, 1, 2], fallback: "end" };
    const { ok, level, report } = await generate(loner, scene);
    expect([ok, level.placements.length]).toEqual([true, 6]);
    expect(report.fallbackCells).toEqual(
      level.placements.filter(({ fallback }) => fallback).map(({ cell }) => cell),
    );
    expect(report.fallbackCells.length).toBeLessThanOrEqual(4);
    // The mark exempts a cell only in a scene that has that fallback.
    expect((await check(loner, { ...scene, placements: level.placements })).report.ok).toBe(true);
    expect((await check(loner, { size: scene.size, placements: level.placements })).report.ok).toBe(false);
  });

  const rigid = toyKit({ lawn: {}, tree: {}, tower: {}, end: { ...ROADS.end, turns: false } });
  const stuck = { size: [8, 1, 4], fallback: "lawn" };

  it("gives up the cell beside a pin, and keeps the constraints elsewhere", async () => {
    const constraints = [
      pin(1, 1, "end"),
      { type: "count", module: "tree", min: 3, max: 3 },
      { type: "connected", module: "tree", over: "touch" },
    ];
    const { ok, level, report } = await generate(rigid, { ...stuck, constraints });
    expect([ok, report.fallbackCells]).toEqual([true, [[2, 0, 1]]]);
    expect(level.placements.filter(({ module }) => module === "tree")).toHaveLength(3);
  });

  it("never gives up a pinned cell, even one that may still turn", async () => {
    const turning = toyKit({ lawn: {}, tree: {}, bend: ROADS.bend, end: { ...ROADS.end, turns: false } });
    const lawn = {
      type: "position",
      module: ["lawn", "tree"],
      fill: {
        cells: [
          [1, 0, 1],
          [3, 0, 1],
        ],
      },
    };
    const { ok, level, report } = await generate(turning, {
      ...stuck,
      constraints: [lawn, pin(2, 1, "bend")],
    });
    expect([ok, report?.fallbackCells.length]).toEqual([true, 1]);
    expect(level.placements.find(({ cell }) => cell.join() === "2,0,1").module).toBe("bend");
  });

  it("does not hide pins that clash with each other or with a border", async () => {
    for (const scene of [
      { constraints: [pin(1, 1, "end", 0), pin(2, 1, "tree")] },
      { constraints: [pin(1, 1, "tower"), pin(1, 1, "tree")] },
      { constraints: [pin(7, 1, "end", 0)], borders: { sides: "grass" } },
    ]) {
      const { status, failure } = await generate(kit, { ...stuck, ...scene });
      expect([status, failure.clash.length]).toEqual(["impossible", 2]);
    }
  });

  it("is exempt from symmetry", async () => {
    const straights = toyKit({ lawn: {}, straight: { ...ROADS.straight, turns: false } });
    const constraints = [pin(1, 1, "straight"), pin(3, 1, "lawn"), { type: "symmetry", kind: "mirror-z" }];
    const { ok, report } = await generate(straights, { ...stuck, constraints });
    expect(ok).toBe(true);
    expect(report.fallbackCells).toContainEqual([2, 0, 1]);
  });
});
