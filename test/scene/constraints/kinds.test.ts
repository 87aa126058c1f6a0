import { describe, expect, it } from "vitest";
import { check, generate, InputError } from "../../../src/index.ts";
import { RECOVERIES } from "../../../src/solver/index.ts";
import { drawn, ROADS, toyKit } from "./toy-kit.ts";

const kit = toyKit(ROADS);
const roads = { over: { sockets: ["road"] } };
const cellsWith = ({ placements }, name) =>
  placements.filter(({ module }) => module === name).map(({ cell }) => cell);
const LEGEND = {
  ".": "lawn",
  t: "tree",
  T: "tower",
  ">": ["end", 0],
  "<": ["end", 2],
  "=": "bridge",
  B: "barn",
};

async function faultsOf(rows, ...constraints) {
  const size = [rows[0].length, 1, rows.length];
  return (await check(kit, { size, constraints, placements: drawn(rows, LEGEND) })).report.faults;
}

describe("checking a level that was edited by hand", () => {
  it.each([
    [
      ["tt.", "..t"],
      { type: "count", module: "tree", max: 2 },
      'the count of "tree" is at most 2',
      [
        [0, 0],
        [1, 0],
        [2, 1],
      ],
    ],
    [
      ["tT.t"],
      { type: "distance", tag: "tall", min: 2 },
      'each "tall" is at least 2 cells from the nearest other',
      [
        [0, 0],
        [1, 0],
      ],
    ],
    [
      ["t.."],
      { type: "pin", cell: [-1, 0, 0], module: "tree" },
      'cell [2, 0, 0] is pinned to "tree"',
      [[2, 0]],
    ],
    [
      ["t..", ".t.", "..."],
      { type: "position", module: "tree", only: "edge" },
      `"tree" stands only in the level's edge`,
      [[1, 1]],
    ],
    [
      ["ttt.t"],
      { type: "run", module: "tree", max: 2, along: ["x"] },
      '"tree" runs for at most 2 in a row along x',
      [
        [0, 0],
        [1, 0],
        [2, 0],
      ],
    ],
    [
      ["TtT."],
      { type: "placing", module: "tower", forces: { module: "tree" }, at: [[1, 0, 0]] },
      'placing "tower" forces "tree" at the offset [1, 0, 0]',
      [[2, 0]],
    ],
    [
      ["><.><"],
      { type: "connected", ...roads },
      'the network of "road" is connected',
      [
        [3, 0],
        [4, 0],
      ],
    ],
    [
      ["t.T"],
      { type: "symmetry", kind: "mirror-x" },
      "the level has mirror-x symmetry",
      [
        [0, 0],
        [2, 0],
      ],
    ],
  ])("names the constraint and the cells: %j, %j", async (rows, constraint, words, places) => {
    const [fault, ...others] = await faultsOf(rows, constraint);
    expect(fault.message).toContain(`It does not hold that ${words}: see [`);
    expect([...fault.cells].sort()).toEqual(places.map(([x, z]) => [x, 0, z]));
    expect(others).toEqual([]);
  });

  it("blames what is cut off from a network, wherever the larger piece lies", async () => {
    const [fault] = await faultsOf(["t.ttt"], { type: "connected", module: "tree", over: "touch" });
    expect(fault.cells).toEqual([[0, 0, 0]]);
  });

  it("follows a road through a module of two cells", async () => {
    expect(await faultsOf([">= <"], { type: "connected", ...roads })).toEqual([]);
  });

  it("does not find a module of two cells beside itself", async () => {
    const apart = {
      type: "placing",
      module: "barn",
      bans: { module: "barn" },
      within: { from: [-2, 0, 0], to: [2, 0, 0] },
    };
    expect(await faultsOf(["B .B "], apart)).toEqual([]);
    expect(await faultsOf(["B B ."], apart)).toHaveLength(1);
  });
});

describe("where things end up", () => {
  it("spreads a count over the level, instead of spending it on the first rows", async () => {
    const { level } = await generate(kit, {
      size: [30, 1, 30],
      constraints: [{ type: "count", module: "tree", max: 20 }],
    });
    const late = cellsWith(level, "tree").filter(([, , z]) => z >= 15).length;
    expect(late).toBeGreaterThan(4);
    expect(late).toBeLessThan(16);
  });

  it("keeps a count out of an area where the weight is 0", async () => {
    const { level } = await generate(kit, {
      size: [20, 1, 20],
      regions: [
        {
          name: "moor",
          area: { from: [0, 0, 0], to: [14, 0, -1] },
          multipliers: { tree: 0 },
        },
      ],
      constraints: [{ type: "count", module: "tree", min: 30, max: 30 }],
    });
    expect(cellsWith(level, "tree").filter(([x]) => x > 14)).toHaveLength(30);
  });

  it("does not close a network off in the first corner", async () => {
    const closed = {
      ...toyKit({ lawn: ROADS.lawn, end: ROADS.end, bend: ROADS.bend, fork: ROADS.fork }),
      borders: { sides: ["grass"] },
    };
    for (let seed = 1; seed <= 20; seed++) {
      const { level } = await generate(closed, {
        size: [12, 1, 12],
        seed,
        constraints: [{ type: "connected", ...roads }],
      });
      expect(cellsWith(level, "lawn").length).toBeLessThan(100);
    }
  });

  it("grows a network whose pieces could never join, such as a road that cannot fork or end", async () => {
    const unforked = toyKit({ lawn: ROADS.lawn, straight: ROADS.straight, bend: ROADS.bend });
    for (let seed = 1; seed <= 5; seed++) {
      const scene = {
        size: [16, 1, 16],
        seed,
        solver: { budget: 2000 },
        constraints: [{ type: "connected", ...roads }],
      };
      expect((await generate(unforked, scene)).status).toBe("done");
    }
  });
});

describe("a constraint written in code", () => {
  const rooks = {
    description: "no two towers share a row",
    create: ({ compiled, grid }) => ({
      start(domains) {
        const towers = domains.sets.where((variant) => compiled.variants[variant].module.name === "tower");
        const others = domains.sets.complement(towers);
        const cells = [...Array(grid.cellCount).keys()];
        const rowOf = (cell) =>
          cells.filter((other) => other !== cell && grid.coordinate(other, 2) === grid.coordinate(cell, 2));
        const isTower = (cell) => domains.sets.within(domains.get(cell), towers);
        return {
          propagate: () =>
            cells
              .filter(isTower)
              .flatMap(rowOf)
              .every((cell) => domains.restrict(cell, others)),
        };
      },
    }),
  };
  const towers = (min) => ({ size: [6, 1, 3], constraints: [{ type: "count", module: "tower", min }] });

  it.each(RECOVERIES)("steers the search beside the scene's own, recovering by %s", async (recovery) => {
    const { level } = await generate(kit, { ...towers(3), solver: { recovery } }, { constraints: [rooks] });
    expect(cellsWith(level, "tower").map(([, , z]) => z)).toEqual([0, 1, 2]);
  });

  it("is checked, and is named in a clash", async () => {
    const { report } = await check(
      kit,
      { size: [3, 1, 1], placements: drawn(["T.T"], LEGEND) },
      { constraints: [rooks] },
    );
    expect(report.faults[0].message).toMatch(/^It does not hold that no two towers share a row/);
    const { failure } = await generate(kit, towers(4), { constraints: [rooks] });
    expect(failure.clash).toEqual(['the count of "tower" is at least 4', "no two towers share a row"]);
  });
});

it.each([
  [{ type: "count", module: "tre", max: 1 }, 'The kit has no module "tre". Did you mean "tree"?'],
  [{ type: "count", tag: "tal", max: 1 }, 'The kit has no module tagged "tal". Did you mean "tall"?'],
  [{ type: "count", max: 1 }, 'Name a "module" or a "tag".'],
  [{ type: "count", tag: "tall" }, 'Give a "min", a "max" or both.'],
  [{ type: "count", tag: "tall", min: 3, max: 2 }, '"min" is 3, which is more than "max", 2.'],
  [{ type: "count", tag: "tall", min: -1 }, "min: Too small"],
  [{ type: "pin", cell: [9, 0, 0], module: "tree" }, "The pinned cell [9, 0, 0] lies outside the level"],
  [{ type: "pin", cell: [0, 0, 0], module: "end", turns: 5 }, '"end" may not stand with turns 5.'],
  [{ type: "position", module: "tree" }, 'Give an area as "only", "never" or "fill".'],
  [{ type: "placing", module: "tree", bans: { tag: "tall" } }, 'Give one of "at", "within" and "in".'],
  [{ type: "placing", module: "tree", bans: { tag: "tall" }, at: [[0, 0, 0]] }, "The offset [0, 0, 0]"],
  [{ type: "connected", over: { sockets: ["raod"] } }, 'The kit has no socket "raod". Did you mean "road"?'],
])("refuses %j", async (constraint, words) => {
  const error = await generate(kit, { size: [4, 1, 4], constraints: [constraint] }).catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(`constraints[0]: ${words}`);
});
