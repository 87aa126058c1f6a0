import { describe, expect, it } from "vitest";
import { generate, loadKit, naturalScene, regenerate } from "../../../src/index.ts";
import { memoryFiles } from "../../../src/io/files/memory-files.ts";
import { buildKit, openKit, settleKit, summariseKit, writeKit } from "../../../src/tools/index.ts";
import { box, CELL, fit, kitFiles, kitOf, moduleOf, ROOMS, slab } from "../../io/kit/boxes.ts";
import { moved, remodelled } from "../../io/kit/remodel.ts";
import { countRuns, listOverlaps } from "./measure-level.ts";
import { band, COUNTRY, GRASS, house, ROAD, routeOf, sunken, TREES } from "./tile-models.ts";

const natural = async (kit, settings = {}) =>
  (await generate(kit, { ...naturalScene(kit), ...settings })).level;
const named = ({ placements }, pattern) => placements.filter(({ module }) => pattern.test(module));

describe("a country kit", async () => {
  const source = await openKit(memoryFiles(kitFiles(COUNTRY)), "kit");
  const kit = buildKit(source);

  it("is not swayed by its props", () => {
    expect(kit).toMatchObject({
      cellSize: [4, 4, 4],
      analysis: { layout: "flat", terrain: { style: "country" } },
    });
    expect(kit.analysis.inventory.roles).toMatchObject({
      grass: "tile",
      bridge: "tile",
      tree_3: "prop",
      car: "none",
    });
  });

  it("gets one river, and one road that crosses it on a bridge", async () => {
    for (const seed of [1, 2]) {
      const level = await natural(kit, { seed });
      expect([countRuns(level, "road").length, countRuns(level, "river").length]).toEqual([1, 1]);
      expect(named(level, /bridge/).length).toBeGreaterThan(0);
    }
  });

  it("joins its road and river up again when a part of the level is made anew", async () => {
    const { placements } = await natural(kit);
    const strip = placements.map(({ cell }) => cell).filter(([x, , z]) => x > 5 && x < 14 && z > 5 && z < 14);
    const { level } = await regenerate(kit, { ...naturalScene(kit), placements, seed: 2 }, strip);
    expect([countRuns(level, "road").length, countRuns(level, "river").length]).toEqual([1, 1]);
  });

  it("gets props that stand on the grass, apart, and as densely as asked", async () => {
    const [none, usual, dense] = await Promise.all(
      [0, 1, 2].map((density) => natural(kit, { furnishing: { density } })),
    );
    const [trees, grass] = [
      named(usual, /tree/),
      new Set(named(usual, /grass/).map(({ cell }) => `${cell}`)),
    ];
    expect(named(none, /tree|rock/)).toEqual([]);
    expect(trees.length).toBeGreaterThan(50);
    expect(named(dense, /tree/).length).toBeGreaterThan(trees.length);
    expect(trees.filter(({ cell, offset }) => offset[1] !== 0.2 || !grass.has(`${cell}`))).toEqual([]);
    expect(listOverlaps(dense)).toEqual([]);
  });

  it("is the same with each model on a pivot of its own, in centimetres", async () => {
    const other = remodelled(source, (mesh, at) =>
      moved({ scale: 100, by: [37 * at, -11 * at, 250 - 19 * at] })(mesh),
    );
    expect(other.cellSize).toEqual(kit.cellSize);
    expect(other.analysis.inventory).toEqual(kit.analysis.inventory);
    expect(named(await natural(other), /road|river|bridge/)).toEqual(
      named(await natural(kit), /road|river|bridge/),
    );
  });

  it("is the same from the kit file that is written for it", async () => {
    const text = writeKit({ ...source, document: settleKit(source, kit) });
    const { analysis, ...summary } = summariseKit(await loadKit(memoryFiles(kitFiles(COUNTRY, text)), "kit"));
    expect(JSON.parse(text).kind).toBe("tiles");
    expect(summariseKit(kit)).toEqual({ ...summary, analysis: { ...analysis, guessed: expect.anything() } });
  });

  it("follows the roles, weights and places of its kit file", async () => {
    const stated = await kitOf(COUNTRY, {
      meshes: ".",
      roles: { "tree_*": "none", car: "prop", "river_*": "none" },
      props: { rock: { place: "roadside" } },
      modules: [{ name: "road_fork", weight: 7, tags: ["busy"] }],
    });
    expect(stated.modules.flatMap(({ name, prop }) => (prop ? `${name} ${prop.place}` : []))).toEqual([
      "car ground",
      "rock roadside",
    ]);
    expect(stated.analysis.terrain.routes).toMatchObject([{ kind: "road" }]);
    expect(moduleOf(stated, "road_fork")).toMatchObject({ weight: 7, tags: ["busy"] });
  });

  it("meets a preset, with no prop on a floor", async () => {
    const { ok, level } = await generate(kit, { requirements: [{ type: "dungeon", rooms: 4 }] });
    const solid = new Set(named(level, /solid/).map(({ cell }) => `${cell}`));
    expect(ok).toBe(true);
    expect(named(level, /tree|rock/).filter(({ cell }) => !solid.has(`${cell}`))).toEqual([]);
  });
});

it("a town has houses that face its streets, few crossings, and lamps", async () => {
  const kit = await kitOf({
    ...GRASS,
    ...ROAD,
    road_zebra: [...ROAD.road_straight, box([-0.4, 0.4], [0.1, 0.11], [-0.9, 0.9], "paint")],
    ...Object.fromEntries(
      [1.5, 1.8, 2.003].map((width, at) => [`model${at}`, [slab("grass"), ...house(width, 4 + at)]]),
    ),
    streetlight: [box([-0.04, 0.04], [0, 2], [-0.04, 0.04]), box([-0.6, 0.04], [2, 2.1], [-0.04, 0.04])],
  });
  expect(fit(kit, "model2+x", "grass-x")).toBe(true);
  expect(kit.analysis.inventory.bridged).toEqual([expect.stringContaining('"model2"')]);
  const level = await natural(kit);
  const streets = new Set(named(level, /road/).map(({ cell }) => `${cell}`));
  const ahead = ({ cell: [x, , z], turns }) => `${[x + [0, 1, 0, -1][turns], 0, z + [1, 0, -1, 0][turns]]}`;
  expect(countRuns(level, "road")).toHaveLength(1);
  expect(named(level, /model/).length).toBeGreaterThan(80);
  expect(named(level, /model/).filter((each) => !streets.has(ahead(each)))).toEqual([]);
  expect(named(level, /zebra/).length).toBeLessThan(streets.size / 6);
  expect(named(level, /streetlight/).length).toBeGreaterThan(20);
});

describe("a racing kit", () => {
  const expectCircuit = async (kit) => {
    const { constraints } = naturalScene(kit);
    expect(constraints[0]).toEqual({ type: "path", loop: true });
    const level = await natural(kit);
    expect(countRuns(level, "road")).toEqual([expect.toSatisfy((length) => length > 30)]);
    expect(named(level, /finish/)).toHaveLength(1);
  };
  const withGantry = (straight) => [...straight, box([-0.1, 0.1], [2, 2.3], [-1.5, 1.5], "paint")];

  it("gives a circuit although its straights are higher than its bends", async () => {
    const straight = sunken(["+x", "-x"], "tar", 0.28);
    const kit = await kitOf({ ...GRASS, straight, bend: ROAD.road_bend, finish: withGantry(straight) });
    expect(kit.analysis.inventory.bridged.join()).toMatch(/differ a little.*miss the open ground by 0.08 m/);
    await expectCircuit(kit);
  });

  it("gives a circuit from pieces that come without ground", async () => {
    const pieces = routeOf("track", (sides) => band(sides, "tar", [0, 0.05]), ["straight", "bend"]);
    const finish = [...pieces.track_straight, box([-0.2, 0.2], [0.05, 0.06], [-0.8, 0.8], "paint")];
    await expectCircuit(await kitOf({ ...GRASS, ...pieces, finish }));
  });
});

it.each([
  ["roads", ROAD, ["ground"], /road/],
  ["trees", TREES, ["ground"], /tree/],
  [
    "houses",
    Object.fromEntries([1, 2, 3, 4, 5].map((at) => [`house${at}`, house(1.2 + at / 5, 4, 0)])),
    ["ground", "streets"],
    /house/,
  ],
])("a folder of only %s is given what it lacks", async (_, models, supplied, pattern) => {
  const kit = await kitOf(models);
  expect(kit.analysis.inventory.supplied).toEqual([...supplied, "plinths to wall in rooms"]);
  expect(named(await natural(kit), pattern).length).toBeGreaterThan(40);
});

it("floors and walls are no kit of tiles, and a folder without ground cannot be made one", async () => {
  expect((await kitOf(ROOMS)).analysis.terrain).toBeUndefined();
  const posts = { post: [box([0, 0.2], [0, 3], CELL)] };
  await expect(kitOf(posts, { meshes: ".", kind: "tiles" })).rejects.toThrow(
    /no model is a tile of open ground/,
  );
  await expect(
    generate(await kitOf(ROOMS), { size: [4, 1, 4], constraints: [{ type: "landscape" }] }),
  ).rejects.toThrow(/needs a kit of ground tiles/);
});
