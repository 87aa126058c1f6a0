import { describe, expect, it } from "vitest";
import { toProblem } from "../../../src/generate/problem.ts";
import { generate } from "../../../src/index.ts";
import { compileScene } from "../../../src/scene/compile-scene.ts";
import { createContext } from "../../../src/scene/create-context.ts";
import { Solver } from "../../../src/solver/index.ts";
import { locateRegions } from "../../../src/tools/index.ts";
import { createVicinityFinder } from "../../../src/topology/vicinity.ts";
import { modulesOf, tokenKit } from "../token-kit.ts";

const kit = await tokenKit([
  { name: "oak", category: "tree", weight: 2 },
  { name: "fir", category: "tree", weight: 3, tags: ["dark"] },
  { name: "pond", weight: 5 },
]);

/** The weights of oak, fir and pond at a cell, with only the pinned cells decided. */
async function weightsAt(cell, pins, scene, ofKit = kit) {
  const constraints = pins.map(([module, at]) => ({ type: "pin", cell: at, module }));
  const compiledScene = await compileScene(ofKit, { ...scene, constraints });
  const { domains } = new Solver(toProblem(compiledScene));
  return [...compiledScene.weights.weightsAt(compiledScene.grid.indexOf(cell), domains)];
}
const closeTo = (values) => values.map((value) => expect.closeTo(value, 10));

describe("the weight formula", () => {
  const table = { tree: [{ tree: 6, pond: -3 }, { pond: 18 }], pond: [{ tree: 1 }, { tree: 9, pond: 72 }] };
  const flat = { size: [9, 1, 9], rings: [2, 2], regions: [{ name: "all", table }] };

  it("sums the table over the decided cells, each by the size of its ring", async () => {
    const pins = [
      ["oak", [5, 0, 4]], // at 1: first ring, of 12 cells
      ["fir", [4, 0, 2]], // at 2: first ring
      ["pond", [3, 0, 3]], // at 1.41: first ring
      ["pond", [6, 0, 5]], // at 2.24: second ring, of 36 cells
      ["oak", [0, 0, 4]], // at 4: second ring
      ["pond", [8, 0, 5]], // at 4.12: beyond
    ];
    // A tree: (6 + 6 - 3) / 12 + 18 / 36 = 1.25. A pond: (1 + 1) / 12 + (72 + 9) / 36 = 29 / 12.
    expect(await weightsAt([4, 0, 4], pins, flat)).toEqual(closeTo([2.5, 3.75, 145 / 12]));
  });

  it("counts a ring's cells beyond the level's edge too", async () => {
    expect(await weightsAt([0, 0, 0], [["oak", [1, 0, 0]]], flat)).toEqual(closeTo([1, 1.5, 5 / 12]));
  });

  it("looks across the seam of a level that wraps", async () => {
    const weights = await weightsAt([0, 0, 0], [["oak", [8, 0, 0]]], { ...flat, wrap: ["x"] });
    expect(weights).toEqual(closeTo([1, 1.5, 5 / 12]));
  });

  it("takes a negative sum as 0", async () => {
    const pins = [
      ["pond", [5, 0, 4]],
      ["pond", [3, 0, 4]],
      ["oak", [4, 0, 7]],
    ];
    expect(await weightsAt([4, 0, 4], pins, flat)).toEqual(closeTo([0, 0, 1.25]));
  });

  it("gives the static weights where every candidate comes to 0", async () => {
    expect(await weightsAt([4, 0, 4], [["pond", [5, 0, 4]]], flat)).toEqual([2, 3, 5]);
    expect(await weightsAt([4, 0, 4], [], flat)).toEqual([2, 3, 5]);
  });

  it("has rings of 6 and 26 cells in 3D for the widths [1, 1]", async () => {
    const pins = [
      ["oak", [2, 3, 2]],
      ["pond", [3, 1, 3]],
    ];
    // A tree: 6 / 6 + 18 / 26. A pond: 1 / 6 + 72 / 26.
    const weights = await weightsAt([2, 2, 2], pins, { ...flat, size: [5, 5, 5], rings: [1, 1] });
    expect(weights).toEqual(closeTo([88 / 26, 132 / 26, 5 / 6 + 360 / 26]));
  });

  it("has rings of 6 and 12 cells on hexes, from even rows and odd", async () => {
    const { topology, grid } = createContext(await tokenKit(["a"], { cell: "hex" }), { size: [9, 1, 9] });
    for (const row of [3, 4])
      expect(createVicinityFinder(topology, grid, 2)(grid.indexOf([4, 0, row]))).toMatchObject({
        count: 18,
        within: [0, 6, 18],
      });
  });

  it("counts edges on a graph", async () => {
    const edges = [
      [0, 1, "+x"],
      [2, 0, "+x"],
      [2, 3, "+x"],
    ];
    const scene = { ...flat, size: [4, 1, 1], rings: [1, 1], topology: { type: "graph", edges } };
    const weights = await weightsAt(
      [0, 0, 0],
      [
        ["oak", [1, 0, 0]],
        ["pond", [3, 0, 0]],
      ],
      scene,
    );
    expect(weights).toEqual(closeTo([2 * 21, 3 * 21, 5 * 72.5]));
  });
});

describe("multipliers", () => {
  const scene = {
    size: [4, 1, 1],
    regions: [
      { name: "wood", area: { from: [0, 0, 0], to: [1, 0, 0] }, multipliers: { tree: 10, dark: 0.5 } },
    ],
    multipliers: [
      { times: { pond: 2 } },
      {
        in: {
          cells: [
            [1, 0, 0],
            [2, 0, 0],
          ],
        },
        times: { oak: 3 },
      },
    ],
  };

  it("multiply by name, category and tag, per region, per cell and everywhere", async () => {
    const all = await Promise.all([0, 1, 2, 3].map((x) => weightsAt([x, 0, 0], [], scene)));
    expect(all).toEqual([
      [20, 15, 10],
      [60, 15, 10],
      [6, 3, 10],
      [2, 3, 10],
    ]);
  });

  it("never override a constraint", async () => {
    const constraints = [{ type: "count", module: "pond", min: 4 }];
    const { level } = await generate(kit, {
      size: [4, 1, 1],
      multipliers: [{ times: { pond: 0 } }],
      constraints,
    });
    expect(modulesOf(level)).toEqual(["pond", "pond", "pond", "pond"]);
  });
});

describe("regions", () => {
  const along = (scene, axis = 0) => {
    const regionAt = locateRegions(kit, scene);
    return Array.from({ length: scene.size[axis] }, (_, at) => regionAt([0, 0, 0].with(axis, at)));
  };
  const centres = (...cells) => cells.map((centre, index) => ({ name: `r${index}`, centre }));

  it("give a cell to the nearest centre, and to the first of equals", () => {
    expect(along({ size: [5, 1, 1], regions: centres([0, 0, 0], [-1, 0, 0]) })).toEqual([0, 0, 0, 1, 1]);
    expect(along({ size: [1, 4, 1], regions: centres([0, 3, 0], [0, 0, 0]) }, 1)).toEqual([1, 1, 0, 0]);
    expect(along({ size: [8, 1, 1], wrap: ["x"], regions: centres([0, 0, 0], [3, 0, 0]) })).toEqual([
      0, 0, 1, 1, 1, 1, 0, 0,
    ]);
  });

  it("let painted cells win, and leave the rest to a region without a place", () => {
    const painted = {
      name: "painted",
      area: {
        cells: [
          [1, 0, 0],
          [9, 0, 0],
        ],
      },
    };
    expect(along({ size: [3, 1, 1], regions: [painted, ...centres([1, 0, 0])] })).toEqual([1, 0, 1]);
    expect(along({ size: [3, 1, 1], regions: [painted] })).toEqual([-1, 0, -1]);
    expect(along({ size: [3, 1, 1], regions: [painted, { name: "rest" }] })).toEqual([1, 0, 1]);
  });

  it("serve constraints as areas, and as parts to count in", async () => {
    const constraints = [
      { type: "position", module: "oak", never: { region: "r0" } },
      { type: "position", module: "fir", only: { region: "r0" } },
      { type: "count", module: "pond", min: 2, max: 2, per: "region" },
    ];
    const { level } = await generate(kit, {
      size: [8, 1, 1],
      regions: centres([0, 0, 0], [7, 0, 0]),
      constraints,
    });
    expect(modulesOf(level).slice(0, 4).sort()).toEqual(["fir", "fir", "pond", "pond"]);
    expect(modulesOf(level).slice(4).sort()).toEqual(["oak", "oak", "pond", "pond"]);
  });

  it.each([
    [
      { regions: [{ name: "a", table: { tre: [] } }] },
      'region "a": The kit has no category "tre". Did you mean "tree"?',
    ],
    [{ regions: [{ name: "a", table: { tree: [{}, {}, {}] } }] }, '3 rings, and "rings" has 2'],
    [{ regions: [{ name: "a" }, { name: "a" }] }, 'Two regions are called "a"'],
    [
      { multipliers: [{ times: { dork: 1 } }] },
      'multipliers[0]: The kit has no module, category or tag "dork"',
    ],
    [{ multipliers: [{ in: { region: "b" }, times: {} }] }, 'The scene has no region "b"'],
    [{ rings: [40], regions: [{ name: "a", table: {} }] }, "rings: The rings may reach 32 cells"],
    [{ multipliers: [{ times: { oak: -1 } }] }, "multipliers.0.times.oak"],
  ])("refuse %j", async (scene, message) => {
    await expect(generate(kit, { size: [3, 1, 3], ...scene })).rejects.toThrow(message);
  });
});

describe("the second pass", () => {
  const regions = [{ name: "all", table: { tree: [{ tree: 1 }], pond: [{ pond: 1 }] } }];
  const scene = { size: [12, 1, 12], rings: [1], regions };

  it("solves again just the cells that were chosen knowing too little", async () => {
    const changed = new Set();
    for (let seed = 1; seed <= 12; seed++) {
      const [once, twice] = await Promise.all(
        [0, 0.4].map((secondPass) => generate(kit, { ...scene, seed, secondPass })),
      );
      expect([once.attempts, twice.attempts]).toEqual([1, 2]);
      for (const [at, module] of modulesOf(twice.level).entries())
        if (module !== once.level.placements[at].module) changed.add(at);
    }
    // In scanline order, a cell knows at most one of three neighbours along the first row and the first column.
    expect(changed.size).toBeGreaterThan(5);
    expect([...changed].filter((at) => at >= 12 && at % 12 > 0)).toEqual([]);
  });

  it("can be replayed", async () => {
    const { level, replay } = await generate(kit, { ...scene, secondPass: 0.6 });
    expect([...replay().run().variants].map((variant) => kit.modules[variant].name)).toEqual(
      modulesOf(level),
    );
  });
});
