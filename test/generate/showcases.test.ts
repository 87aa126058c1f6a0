import { validateBytes } from "gltf-validator";
import { describe, expect, it } from "vitest";
import { toProblem } from "../../src/generate/problem.ts";
import { centreOfCell, check, exportGlb, generate, levelOf } from "../../src/index.ts";
import { cellShapeOf } from "../../src/kit/cell-shape.ts";
import { centreOf } from "../../src/navigation/polygon.ts";
import { voxelsFor } from "../../src/navigation/voxels.ts";
import { compileScene } from "../../src/scene/compile-scene.ts";
import { solve } from "../../src/solver/index.ts";
import { locateRegions, renderTopDown } from "../../src/tools/index.ts";
import { modulesOf } from "../scene/token-kit.ts";
import { bundled, complaintsOf } from "./bundled.ts";

const HEX = cellShapeOf({ cell: "hex" });
const results = new Map();

/** A bundled scene, generated from its own seed. */
async function generated(name) {
  const { kit, scene } = await bundled(name);
  if (!results.has(name)) results.set(name, await generate(kit, scene));
  expect(complaintsOf(results.get(name))).toEqual([]);
  return { kit, scene, ...results.get(name) };
}

it.each(["districts", "island", "planet", "strategy", "encounters", "sudoku", "sudoku-clues"])(
  "%s generates, and its saved level passes its check",
  async (name) => {
    const { kit, scene } = await generated(name);
    expect(complaintsOf(await check(kit, scene))).toEqual([]);
  },
);

it("each of the four districts has its own kind of lot", async () => {
  const { kit, scene, level } = await generated("districts");
  const [regionAt, categories] = [
    locateRegions(kit, scene),
    new Map(kit.modules.map(({ name, category }) => [name, category])),
  ];
  const lots = level.placements.filter(
    ({ cell, module, pass }) =>
      cell[1] === 0 && !pass && !["street", "junction"].includes(categories.get(module)),
  );
  for (const [region, kinds] of [
    ["tower", "plaza"],
    ["house"],
    ["works", "yard"],
    ["lawn", "wood", "water"],
  ].entries()) {
    const own = lots.filter(({ cell }) => regionAt(cell) === region);
    expect(
      own.filter(({ module }) => kinds.includes(categories.get(module))).length / own.length,
    ).toBeGreaterThan(0.8);
  }
});

describe("the island", () => {
  it("has a walk from the camp to the castle, on polygons that know their hex", async () => {
    const { report, navmesh, level } = await generated("island");
    expect(report.paths).toMatchObject([{ complete: true }]);
    const overshoots = navmesh.polygons.map((polygon) => {
      const origin = centreOfCell(level, polygon.cell);
      const offset = centreOf(polygon).map((at, axis) => at - origin[axis]);
      return (
        Math.max(...HEX.sides.map((side) => HEX.sideToFront(offset, side)[0])) - level.kit.cellSize[0] / 2
      );
    });
    // Recast lets an outline stray by 1.3 voxels from the voxels, which are themselves up to one off.
    expect(Math.max(...overshoots)).toBeLessThan(2.3 * voxelsFor(level.kit).width);
  });

  it("has a kit that meets other requirements on hexes too", async () => {
    const { kit } = await bundled("island");
    const requirements = [
      "competitive",
      { type: "chokes", enabled: false },
      { type: "routes", max: 6 },
      { type: "reachable" },
    ];
    for (const seed of [1, 2]) {
      const result = await generate(kit, { size: [7, 1, 9], seed, borders: { sides: null }, requirements });
      expect([complaintsOf(result), result.attempts < 4]).toEqual([[], true]);
    }
  });

  it("fails on the navmesh where the sea cuts the castle off", async () => {
    const { kit, scene } = await bundled("island");
    const row = ["camp", "road", "road", "castle"].map((module, x) => ({
      cell: [x, 0, 0],
      module,
      turns: module === "castle" ? 3 : 0,
      mirrored: false,
    }));
    const judge = async (placements) =>
      (await check(kit, { size: [4, 1, 1], requirements: scene.requirements, placements })).report.paths[0]
        .complete;
    expect([await judge(row), await judge(row.with(1, { ...row[1], module: "sea" }))]).toEqual([true, false]);
  });
});

it.each(["island", "planet", "encounters"])("%s exports as valid glTF, and as a plan", async (name) => {
  const { kit, scene } = await bundled(name);
  const level = levelOf(kit, {
    ...scene,
    placements: scene.placements.filter((_, index) => index % 7 === 0),
  });
  const { issues } = await validateBytes(await exportGlb(level));
  expect(issues.messages.filter(({ severity }) => severity < 2)).toEqual([]);
  expect(renderTopDown(level, { pixels: 64 }).data.some((value, at) => at % 4 === 3 && value > 0)).toBe(true);
});

it("each region of the strategy map holds towns of one colour, which no other holds", async () => {
  const { kit, scene } = await bundled("strategy");
  const regionAt = locateRegions(kit, scene);
  for (let seed = 1; seed <= 5; seed++) {
    const { level } = await generate(kit, { ...scene, seed });
    const towns = level.placements.filter(({ module }) => module.startsWith("town-"));
    const colours = scene.regions.map((_, region) => [
      ...new Set(towns.filter(({ cell }) => regionAt(cell) === region).map(({ module }) => module)),
    ]);
    expect(colours.map(({ length }) => length)).toEqual([1, 1, 1, 1, 1]);
    expect(new Set(colours.flat()).size).toBe(5);
  }
});

it("the encounters rest before the boss, reward each elite and offer a choice at each fork", async () => {
  const { kit, scene } = await bundled("encounters");
  for (let seed = 1; seed <= 20; seed++) {
    const modules = modulesOf((await generate(kit, { ...scene, seed })).level);
    expect([modules.lastIndexOf("start"), modules.indexOf("boss")]).toEqual([0, modules.length - 1]);
    for (const [from, to, relation] of scene.topology.edges) {
      if (relation === "fork") expect(modules[from]).not.toBe(modules[to]);
      else if (modules[to] === "boss") expect(modules[from]).toBe("rest");
      else if (modules[from] === "elite") expect(["treasure", "rest"]).toContain(modules[to]);
    }
  }
});

describe("Sudoku", () => {
  it("is generated with each digit once in every row, column and box", async () => {
    const { kit, scene } = await bundled("sudoku");
    for (let seed = 1; seed <= 10; seed++) {
      const { placements } = (await generate(kit, { ...scene, seed })).level;
      for (const groupOf of [(x) => x, (_, z) => z, (x, z) => [Math.floor(x / 3), Math.floor(z / 3)]])
        expect(
          new Set(placements.map(({ cell: [x, , z], module }) => `${groupOf(x, z)} ${module}`)).size,
        ).toBe(81);
    }
  });

  it("solves Arto Inkala's puzzle of 2012 from its 21 clues", async () => {
    const { level, scene } = await generated("sudoku-clues");
    expect(scene.constraints).toHaveLength(21);
    expect(modulesOf(level).join("").match(/.{9}/g)).toEqual([
      "812753649",
      "943682175",
      "675491283",
      "154237896",
      "369845721",
      "287169534",
      "521974368",
      "438526917",
      "796318452",
    ]);
  });

  it("proves that no other digit than the right one solves it", async () => {
    const { kit, scene } = await bundled("sudoku-clues");
    const other = { type: "position", module: "1", never: { cells: [[1, 0, 0]] } };
    const compiledScene = await compileScene(kit, { ...scene, constraints: [...scene.constraints, other] });
    expect(solve(toProblem(compiledScene), scene.solver).status).toBe("impossible");
  });
});
