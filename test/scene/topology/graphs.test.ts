import { describe, expect, it } from "vitest";
import { toProblem } from "../../../src/generate/problem.ts";
import { check, generate } from "../../../src/index.ts";
import { compileScene } from "../../../src/scene/compile-scene.ts";
import { Random, solve } from "../../../src/solver/index.ts";
import { compileKit } from "../../../src/tools/index.ts";
import { messagesOf, modulesOf, place, tokenKit } from "../token-kit.ts";

const NAMES = ["a", "b", "c"];
const kit = await tokenKit(NAMES);

/** Every level that the solver finds when each one found is ruled out in turn. */
async function solutionsOf(ofKit, scene) {
  const compiledScene = await compileScene(ofKit, scene);
  const problem = toProblem(compiledScene);
  const found = new Set();
  const unseen = {
    start: (domains) => ({
      propagate() {
        const cells = Array.from({ length: compiledScene.grid.cellCount }, (_, cell) =>
          domains.sets.members(domains.get(cell)),
        );
        return !found.has(
          cells.map((variants) => variants.map((variant) => NAMES[variant]).join("|")).join(""),
        );
      },
    }),
  };
  for (;;) {
    const { status, variants } = solve(
      { ...problem, constraints: [...problem.constraints, unseen] },
      { seed: found.size, recovery: "backtracking" },
    );
    if (status !== "solved") return status === "impossible" ? [...found].sort() : status;
    found.add([...variants].map((variant) => NAMES[variant]).join(""));
  }
}

const wordsOf = (length) =>
  length === 0 ? [""] : wordsOf(length - 1).flatMap((word) => NAMES.map((name) => word + name));
const PAIRS = NAMES.flatMap((first) => NAMES.map((second) => [first, second]));

describe("a graph", () => {
  it.each([
    [[3, 1, 2], []],
    [[2, 2, 1], []],
    [[1, 2, 3], ["z"]],
    [
      [2, 1, 2],
      ["x", "z"],
    ],
  ])("of the grid %j, wrapping %j, has exactly the grid's solutions", async (size, wrap) => {
    let total = 0;
    for (let seed = 0; seed < 6 + 6 * wrap.length; seed++) {
      const random = new Random(seed);
      const faces = ["+x", "-x", "+y", "-y", "+z", "-z"];
      const modules = NAMES.map((name) => ({
        name,
        sockets: Object.fromEntries(faces.map((face) => [face, random.pick("ppq")])),
      }));
      const socketed = await tokenKit(modules, { turns: false, sockets: { p: {}, q: {} } });
      expect(compileKit(socketed).variants).toHaveLength(3);
      const cells = Array.from({ length: size[0] * size[1] * size[2] }, (_, at) => [
        at % size[0],
        Math.floor(at / size[0] / size[2]),
        Math.floor(at / size[0]) % size[2],
      ]);
      const edges = cells.flatMap((cell) =>
        ["x", "y", "z"].flatMap((name, axis) =>
          cell[axis] + 1 < size[axis] || wrap.includes(name)
            ? [[cell, cell.with(axis, (cell[axis] + 1) % size[axis]), name]]
            : [],
        ),
      );
      const allow = [...new Set(edges.map((edge) => edge[2]))].flatMap((axis) =>
        modules.flatMap((from) =>
          modules
            .filter((to) => from.sockets[`+${axis}`] === to.sockets[`-${axis}`])
            .map((to) => [from.name, to.name, axis]),
        ),
      );

      const ofGrid = await solutionsOf(socketed, { size, wrap });
      expect(await solutionsOf(kit, { size, topology: { type: "graph", edges }, rules: { allow } })).toEqual(
        ofGrid,
      );
      const byFaces = edges.map(([from, to, axis]) => [from, to, `+${axis}`]);
      expect(await solutionsOf(socketed, { size, topology: { type: "graph", edges: byFaces } })).toEqual(
        ofGrid,
      );
      total += ofGrid.length;
    }
    expect(total).toBeGreaterThan(20);
  });

  it("with parallel edges, loops and one-way relations has the solutions that trying everything finds", async () => {
    let total = 0;
    for (let seed = 0; seed < 40; seed++) {
      const random = new Random(seed);
      const edges = [..."rrrsss"].map((relation) => [random.below(4), random.below(4), relation]);
      const allow = ["r", "s"].flatMap((relation) =>
        PAIRS.filter(() => random.next() < 0.7).map((pair) => [...pair, relation]),
      );
      const wanted = wordsOf(4).filter((word) =>
        edges.every(([from, to, relation]) =>
          allow.some((rule) => rule.join() === [word[from], word[to], relation].join()),
        ),
      );
      expect(
        await solutionsOf(kit, { size: [4, 1, 1], topology: { type: "graph", edges }, rules: { allow } }),
      ).toEqual(wanted);
      total += wanted.length;
    }
    expect(total).toBeGreaterThan(200);
  });

  const path = {
    size: [3, 1, 1],
    topology: {
      type: "graph",
      edges: [
        [0, 1, "next"],
        [1, 2, "next"],
      ],
    },
    rules: {
      allow: [
        ["a", "b", "next"],
        ["b", "c", "next"],
      ],
    },
  };

  it("is checked edge by edge", async () => {
    expect(modulesOf((await generate(kit, path)).level)).toEqual(NAMES);
    const placements = ["a", "b", "a"].map((module, x) => place(module, [x, 0, 0]));
    expect(messagesOf(await check(kit, { ...path, placements }))).toEqual([
      'No rule for "next" lets "b" at [1, 0, 0] lead to "a" at [2, 0, 0].',
    ]);
  });

  it("can be kept connected over several edges of one relation", async () => {
    const edges = [
      [0, 1, "way"],
      [0, 2, "way"],
      [0, 3, "way"],
    ];
    const constraints = [
      { type: "connected", over: "touch", module: "a" },
      ...[1, 3].map((x) => ({ type: "pin", cell: [x, 0, 0], module: "a" })),
    ];
    const scene = {
      size: [4, 1, 1],
      topology: { type: "graph", edges },
      rules: { forbid: [["c", "c", "way"]] },
      constraints,
    };
    expect(await solutionsOf(kit, scene)).toEqual(["aaaa", "aaba", "aaca"]);
  });

  it.each([
    [
      { rules: { allow: [["a", "b", "nxt"]] } },
      'No edge or group has the relation "nxt". Did you mean "next"?',
    ],
    [{ rules: { allow: [["a", "d", "next"]] } }, 'no module, category or tag "d"'],
    [{ size: [2, 1, 1] }, "Edge 1 names cell 2, and the level has 2×1×1 cells."],
    [{ topology: { ...path.topology, positions: [[0, 0, 0]] } }, "1 positions for its 3 cells"],
    [{ wrap: ["x"] }, 'no axes to "wrap"'],
    [{ requirements: ["competitive"] }, "Requirements cannot be used on a graph"],
    [{ constraints: [{ type: "symmetry", kind: "mirror-x" }] }, "cannot be used on a graph"],
  ])("refuses %j", async (change, message) => {
    await expect(generate(kit, { ...path, ...change })).rejects.toThrow(message);
  });
});

describe("a group relation", () => {
  const groups = [[0, 1, 2], [3], [4, 5]];
  const areas = groups.map((cells) => ({ cells: cells.map((x) => [x, 0, 0]) }));
  const groupOf = (cell) => groups.findIndex((cells) => cells.includes(cell));

  it.each(["within", "between"])("%s groups has the solutions of an edge for every pair", async (joins) => {
    const cells = groups.flat();
    const edges = cells.flatMap((from) =>
      cells
        .filter((to) => to !== from && (groupOf(from) === groupOf(to)) === (joins === "within"))
        .map((to) => [from, to]),
    );
    let total = 0;
    for (let seed = 0; seed < 12; seed++) {
      const random = new Random(seed);
      const forbid = random
        .shuffle([...PAIRS])
        .slice(0, 3)
        .map((pair) => [...pair, "r"]);
      const wanted = wordsOf(6).filter((word) =>
        edges.every(([from, to]) => !forbid.some(([a, b]) => word[from] === a && word[to] === b)),
      );
      expect(
        await solutionsOf(kit, {
          size: [6, 1, 1],
          groups: [{ relation: "r", [joins]: areas }],
          rules: { forbid },
        }),
      ).toEqual(wanted);
      total += wanted.length;
    }
    expect(total).toBeGreaterThan(50);
  });

  it("holds when recovery clears areas, and takes no edges", async () => {
    const digits = await tokenKit([..."abcdefghijkl"]);
    const lines = [
      [12, 1, 1],
      [1, 1, 12],
    ].map((per) => ({ relation: "line", within: { per } }));
    const scene = {
      size: [12, 1, 12],
      groups: lines,
      rules: { forbid: digits.modules.map(({ name }) => [name, name, "line"]) },
    };
    const { topology, grid } = await compileScene(digits, scene);
    expect(topology).toBe(grid);
    for (let seed = 0; seed < 5; seed++) {
      const { level } = await generate(digits, {
        ...scene,
        seed,
        solver: { recovery: "areas", backtracks: 0 },
      });
      for (const axis of [0, 2])
        expect(new Set(level.placements.map(({ cell, module }) => `${cell[axis]}${module}`)).size).toBe(144);
    }
  });

  it("blames the cells that break it, and says when it cannot hold", async () => {
    const scene = {
      size: [4, 1, 1],
      groups: [{ relation: "row", within: { per: [4, 1, 1] } }],
      rules: { forbid: NAMES.map((name) => [name, name, "row"]) },
    };
    const { report } = await check(kit, {
      ...scene,
      placements: [..."abca"].map((module, x) => place(module, [x, 0, 0])),
    });
    expect(report.faults.map(({ cells }) => cells.toSorted())).toEqual([
      [
        [0, 0, 0],
        [3, 0, 0],
      ],
    ]);
    expect((await generate(kit, scene)).failure.clash).toEqual(['the rules for "row" are kept']);
  });

  it("refuses groups that overlap", async () => {
    const scene = { size: [6, 1, 1], groups: [{ relation: "r", within: [areas[0], areas[0]] }] };
    await expect(generate(kit, scene)).rejects.toThrow("Cell [0, 0, 0] is in two groups");
  });
});
