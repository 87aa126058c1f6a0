import { describe, expect, test } from "vitest";
import { findGameMode } from "../../src/scene/requirements/presets.ts";
import { resolveRequirements } from "../../src/tools/index.ts";
import { block } from "../navigation/course.ts";
import { edited } from "../navigation/hand-built.ts";
import { checkMarked, marker, verdictOf } from "./marked.ts";

const near = (value) => expect.closeTo(value, 1);

describe("presets", () => {
  const namesOf = (...specs) => resolveRequirements(specs).map(({ name }) => name);

  test("the last game mode counts, with its defaults", () => {
    expect(findGameMode(["tournament"])).toBeUndefined();
    expect(findGameMode(["deathmatch", { type: "dungeon", name: "crypt", rooms: 20 }])).toEqual({
      type: "dungeon",
      rooms: 20,
      loops: 2,
      locks: 1,
      sideRooms: 3,
    });
  });

  test("their numbers decide their requirements", () => {
    expect(namesOf("dungeon")).toEqual(["locks", "reachable"]);
    expect(namesOf({ type: "dungeon", storeys: 2 })).toContain("storeys");
    expect(namesOf("deathmatch", { type: "deathmatch", storeys: 1 })).toEqual([
      "hidden",
      "no-dead-ends",
      "reachable",
    ]);
    expect(namesOf("deathmatch", { type: "deathmatch", enabled: false })).toEqual([]);
    expect(resolveRequirements([{ type: "king-of-the-hill", teams: 3 }])[0].settings.count).toBe(3);
    expect(() => namesOf({ type: "king-of-the-hill", teams: 5 })).toThrow();
  });

  test("a map built by hand, from a kit without tags, is fit for capture the flag", async () => {
    const rows = [".........", ".#######.", ".........", ".#######.", "........."];
    const markers = [
      marker("objective", 0, 2, { team: "red" }),
      marker("objective", 8, 2, { team: "blue" }),
      marker("spawn", 0, 0, { team: "red" }),
      marker("spawn", 8, 4, { team: "blue" }),
    ];
    const { report } = await checkMarked([rows], { requirements: ["capture-the-flag"], markers });
    expect(report.requirements.map(({ ok }) => ok)).toEqual(Array(6).fill(true));
  });
});

test("walk bounds the walk of every pair", async () => {
  expect(await verdictOf({ type: "walk", min: 4, max: 12 }, ["OS..O"])).toMatchObject({
    ok: true,
    measured: "4.0 m to 12.0 m",
  });
  expect(await verdictOf({ type: "walk", min: 5 }, ["OS..O"])).toMatchObject({
    ok: false,
    cells: [
      [1, 0, 0],
      [0, 0, 0],
    ],
  });
  expect(await verdictOf({ type: "walk" }, ["SnO"])).toMatchObject({
    ok: false,
    obstacles: [{ kind: "gap" }],
  });
});

test("equal-walks compares each team's walk to the nearest goal that is not its own", async () => {
  const equal = (spread, rows, markers) => verdictOf({ type: "equal-walks", spread }, rows, markers);
  const three = ["S..O...S", "###.####", "###.####", "###S####"];
  expect(await equal(0.1, three)).toMatchObject({
    ok: false,
    measures: { shortest: near(12), longest: near(16) },
  });
  expect(await equal(0.35, three)).toMatchObject({ ok: true, narrowly: true });
  const teams = [
    marker("spawn", 0, 0, { team: "red" }),
    marker("objective", 1, 0, { team: "red" }),
    marker("objective", 3, 0, { team: "blue" }),
    marker("spawn", 4, 0, { team: "blue" }),
  ];
  expect(await equal(0.1, ["....."], teams)).toMatchObject({
    ok: true,
    narrowly: false,
    measures: { shortest: near(12) },
  });
  expect((await equal(0.1, ["..#.."], teams)).measured).toMatch(/^the spawn "red" at \[0, 0, 0\] reaches no/);
});

test("no-dead-ends counts the cells behind any one cell", async () => {
  const loop = ["S..###", ".#...#", "...###"];
  const deadEnds = (rows) => verdictOf({ type: "no-dead-ends" }, rows);
  expect(await deadEnds(loop)).toMatchObject({ ok: true, measures: { deepest: 2 } });
  const verdict = await deadEnds(edited(loop, [5, 1, "."]));
  expect(verdict).toMatchObject({ ok: false, measured: "[2, 0, 1] cuts off 3 cells" });
  expect(verdict.cells.map(([x]) => x)).toEqual([2, 3, 4, 5]);
});

describe("lanes", () => {
  const THREE = [".........", ".#######.", "S.......O", ".#######.", "........."];
  const lanes = (rows, more) => verdictOf({ type: "lanes", ...more }, rows);

  test("are found and drawn if they are far enough apart", async () => {
    const verdict = await lanes(THREE);
    expect([verdict.ok, verdict.lines.length]).toEqual([true, 3]);
    expect(await lanes(THREE, { apart: 9 })).toMatchObject({ ok: false, measures: { fewest: 2 } });
  });

  test("an open field is one lane, also with a pillar in it", async () => {
    const field = THREE.map((row) => row.replaceAll("#", "."));
    expect((await lanes(edited(field, [4, 2, "#"]), { count: 2 })).measures).toEqual({ fewest: 1 });
  });
});

describe("chokes", () => {
  const CELL = [-2, 2];
  const bare = (...xs) => xs.map((x) => marker("choke", x, 0));

  test("a row is one choke, as long as its narrow stretch, and each cell has a width", async () => {
    const rows = ["S--.-O"];
    const verdict = await verdictOf({ type: "choke-length", min: 5 }, rows);
    expect(verdict).toMatchObject({
      ok: false,
      cells: [[4, 0, 0]],
      measures: { shortest: near(4), longest: near(8) },
    });
    expect((await verdictOf({ type: "width" }, rows)).ok).toBe(true);
    expect((await verdictOf({ type: "choke-length" }, [".www."], bare(1, 2))).measured).toBe("8.0 m long");
  });

  test("a marker on a plain cell takes the doorway at its edge, though that stands in the next cell", async () => {
    const jambs = [
      [-2, -0.7],
      [0.7, 2],
    ].map((z) => block([-2, -1.7], [0, 2.6], z));
    const settings = { meshes: { w: [block(CELL, [0, 0.2], CELL), ...jambs] } };
    const measure = async (type, x) => (await verdictOf({ type }, ["...w."], bare(x), settings)).measures;
    expect((await measure("width", 2)).widest).toBeCloseTo(1.4);
    expect((await measure("choke-length", 2)).longest).toBeCloseTo(0.3);
    expect((await measure("width", 1)).widest).toBeGreaterThan(2);
  });

  test("sites counts a row as one entrance, and takes numbers for each site", async () => {
    const rows = ["....S...", "....#..."];
    const markers = [
      ...bare(3, 5),
      marker("choke", 3, 1),
      marker("choke", 5, 1),
      marker("objective", 0, 0, { name: "A" }),
      marker("objective", 7, 0, { team: "blue" }),
    ];
    const sites = (each) =>
      verdictOf({ type: "sites", area: 6, entrances: 1, routes: 1, each }, rows, markers);
    expect(await sites({})).toMatchObject({ ok: false, measures: { smallest: 4, mostEntrances: 1 } });
    expect((await sites({ blue: { area: 4 } })).ok).toBe(true);
    expect((await sites({ blue: { area: 4 }, A: { entrances: 2 } })).ok).toBe(false);
    expect(await sites({ blue: { area: 4 }, B: {} })).toMatchObject({
      ok: false,
      measured: expect.stringContaining('"B"'),
    });
  });
});

test("hidden fails for the two spawns that see each other", async () => {
  expect((await verdictOf({ type: "hidden" }, ["S#S#S"])).ok).toBe(true);
  expect(await verdictOf({ type: "hidden" }, ["S#S~S"])).toMatchObject({
    ok: false,
    cells: [
      [2, 0, 0],
      [4, 0, 0],
    ],
  });
});

describe("locks", () => {
  const pair = (name, key, door) => [marker("key", key, 0, { name }), marker("door", door, 0, { name })];
  test.each([
    [["E.X"], [], /^0 doors opened/],
    [["KEDDX"], [], /^1 door opened/],
    [["EDKX"], [], /^the key to the door at \[1, 0, 0\] is out of reach/],
    [["KEDX", "...."], [], /^the door at \[2, 0, 0\] guards nothing$/],
    [["KE.X"], [marker("door", 2, 0, { name: "gold" })], /^the door "gold" at \[2, 0, 0\] has no key/],
    // The first door guards only the key to the second.
    [["..E..X"], [...pair("iron", 3, 1), ...pair("gold", 0, 4)], /^2 doors opened/],
    [["..E..X"], [...pair("iron", 5, 1), ...pair("gold", 0, 4)], /^the key to the door "iron"/],
  ])("%j (%#)", async (rows, markers, measured) => {
    const verdict = await verdictOf({ type: "locks" }, rows, markers);
    expect(verdict.measured).toMatch(measured);
    expect(verdict.ok).toBe(verdict.measured.includes("opened"));
  });

  test("a door may guard a room and not the exit", async () => {
    expect((await verdictOf({ type: "locks" }, [".DKEX"])).ok).toBe(false);
    expect((await verdictOf({ type: "locks" }, [".DKEX"], [], { rooms: [["v"]] })).ok).toBe(true);
  });
});
