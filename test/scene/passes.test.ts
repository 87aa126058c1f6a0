import { describe, expect, it } from "vitest";
import { check, generate, readScene, regenerate, writeScene } from "../../src/index.ts";
import { messagesOf, place, tokenKit } from "./token-kit.ts";

const turning = { edges: ["a", "a", "b", "a"] };
const kit = await tokenKit(
  [
    "grass",
    "wall",
    { name: "road", ...turning },
    { name: "bench", pass: "props", edges: ["open", "open", "seat", "open"] },
    { name: "lamp", pass: "props" },
    { name: "moth", pass: "life" },
  ],
  { sockets: { a: { fits: ["a", "b", "open"] }, b: { fits: ["a", "b", "open"] }, seat: { fits: ["open"] } } },
);
const size = [8, 2, 8];
const withRules = (...rules) => ({ size, passes: [{ name: "props", rules }] });
const named = ({ placements }, name) => placements.filter(({ module }) => module === name);
const baseAt = ({ placements }, cell) =>
  placements.find((other) => !other.pass && other.cell.join() === cell.join());
const step = ([x, y, z], [dx, dy, dz]) => [x + dx, y + dy, z + dz];
/** Where +z points after each number of turns. */
const AHEAD = [
  [0, 0, 1],
  [1, 0, 0],
  [0, 0, -1],
  [-1, 0, 0],
];

describe("a pass", () => {
  it("leaves the level under it as it was, and its modules out of that level", async () => {
    const [bare, dressed] = await Promise.all([{ size }, withRules()].map((scene) => generate(kit, scene)));
    expect(dressed.level.placements.filter(({ pass }) => !pass)).toEqual(bare.level.placements);
    expect(named(bare.level, "lamp")).toEqual([]);
    expect(new Set(dressed.level.placements.filter(({ pass }) => pass).map(({ module }) => module))).toEqual(
      new Set(["lamp", "bench"]),
    );
  });

  it.each([
    [{ on: "road" }, (at) => at([0, 0, 0]) === "road"],
    [{ notOn: ["road", "wall"] }, (at) => at([0, 0, 0]) === "grass"],
    [{ above: "wall" }, (at) => at([0, -1, 0]) === "wall"],
    [{ below: "wall" }, (at) => at([0, 1, 0]) === "wall"],
    [{ beside: "wall" }, (at) => AHEAD.some((way) => at(way) === "wall")],
    [{ notBeside: "wall" }, (at) => AHEAD.every((way) => at(way) !== "wall")],
    [{ facing: "road" }, (at, { turns }) => at(AHEAD[turns]) === "road"],
    [{ on: "road", aligned: true }, (_, { turns }, under) => turns === under.turns],
  ])("keeps to %j", async (rule, holds) => {
    const { level, ok } = await generate(kit, withRules({ place: "bench", ...rule }));
    const benches = named(level, "bench");
    expect([ok, benches.length > 0]).toEqual([true, true]);
    for (const bench of benches)
      expect(
        holds((way) => baseAt(level, step(bench.cell, way))?.module, bench, baseAt(level, bench.cell)),
      ).toBe(true);
  });

  it("sees earlier passes, and has constraints of its own", async () => {
    const passes = [
      { name: "props", constraints: [{ type: "count", module: "lamp", min: 3, max: 3 }] },
      { name: "life", empty: 0, rules: [{ place: "moth", on: "lamp" }] },
    ];
    const { level } = await generate(kit, { size, passes });
    expect(named(level, "lamp")).toHaveLength(3);
    expect(named(level, "moth").map(({ cell }) => cell)).toEqual(
      named(level, "lamp").map(({ cell }) => cell),
    );
  });

  it("is saved, and checked against what it stands on", async () => {
    const placements = [place("grass", [0, 0, 0]), place("lamp", [0, 0, 0], { pass: "props" })];
    const text = writeScene({
      ...withRules({ place: "lamp", on: "road" }),
      kit: "kit.json",
      size: [1, 1, 1],
      placements,
    });
    const scene = readScene(new TextEncoder().encode(text), "scene.json");
    expect(messagesOf(await check(kit, scene))).toEqual([
      'It does not hold that "lamp" stands on "road": see [0, 0, 0].',
    ]);
    expect(messagesOf(await check(kit, { ...scene, passes: [] }))).toEqual([
      '"lamp" at [0, 0, 0] is of the pass "props", which the scene does not have.',
    ]);
  });

  it("changes nothing outside an area that is regenerated, and keeps what is locked", async () => {
    const scene = withRules({ place: "lamp", on: "road" });
    const { level } = await generate(kit, scene);
    const inArea = ({ cell }) => cell[0] < 3;
    const area = level.placements.filter(inArea).map(({ cell }) => cell);
    const again = await regenerate(kit, { ...scene, seed: 2, placements: level.placements }, area);
    expect(again.ok).toBe(true);
    expect(again.level.placements.filter((each) => !inArea(each))).toEqual(
      level.placements.filter((each) => !inArea(each)),
    );
    expect(again.level.placements.filter(inArea)).not.toEqual(level.placements.filter(inArea));

    const lamps = named(level, "lamp").map((lamp) => ({ ...lamp, locked: true }));
    const fresh = await generate(kit, {
      ...scene,
      seed: 3,
      placements: [...level.placements.filter(({ pass }) => !pass), ...lamps],
    });
    expect([fresh.ok, named(fresh.level, "lamp")]).toEqual([true, expect.arrayContaining(lamps)]);
  });

  it("gets other levels to try, and says when it fits on none", async () => {
    const needing = (min) => ({
      size: [2, 1, 1],
      passes: [
        {
          name: "props",
          rules: [{ place: "lamp", on: "road" }],
          constraints: [{ type: "count", module: "lamp", min }],
        },
      ],
    });
    for (let seed = 1; seed <= 6; seed++)
      expect((await generate(kit, { ...needing(1), seed })).ok).toBe(true);
    expect((await generate(kit, needing(3))).failure.message).toContain(
      'The pass "props" fitted on none of the levels tried',
    );
  });

  it.each([
    [[{ name: "prop" }], 'No module of the kit has the pass "prop". Did you mean "props"?'],
    [[{ name: "props", rules: [{ place: "moth" }] }], '"moth" is no module of this pass'],
    [[{ name: "props", rules: [{ place: "lamp", on: "moth" }] }], 'No earlier pass places "moth"'],
    [[{ name: "life" }, { name: "life" }], 'Two passes are called "life"'],
  ])("refuses %j", async (passes, message) => {
    await expect(generate(kit, { size, passes })).rejects.toThrow(message);
  });
});
