import { describe, expect, test } from "vitest";
import { edited, reportOf } from "../navigation/hand-built.ts";

const MAP = [
  "#############",
  "##....S....##",
  "##|#######|##",
  "#...#####...#",
  "#.O.#####.O.#",
  "#...#####...#",
  "##|#######|##",
  "##.#######.##",
  "##.#######.##",
  "##.#######.##",
  "##....S....##",
  "#############",
];
const ROCK = MAP[0];
const column = (x, from, to, sign) => Array.from({ length: to - from + 1 }, (_, at) => [x, from + at, sign]);
const unmet = ({ requirements }) => requirements.filter(({ ok }) => !ok);
const named = ({ requirements }, name) => requirements.find((verdict) => verdict.name === name);

test("a bomb map built by hand meets the tournament preset, with the values worked out by hand", async () => {
  const report = await reportOf(["tournament"], MAP);
  expect(report.ok).toBe(true);
  expect(report.requirements).toHaveLength(9);
  expect(named(report, "objectives").measures).toEqual({ count: 2, apart: 8 / 12 });
  expect(named(report, "routes").measures).toEqual({ fewest: 2, most: 2 });
  expect(named(report, "sites").measures).toMatchObject({ smallest: 9, mostEntrances: 2 });
  expect(named(report, "reachable").measures).toEqual({ share: 1 });
  expect(named(report, "width").measures.widest).toBeCloseTo(1.6, 2);
  // Some 26 m against 37 m.
  expect(named(report, "timing").measures.lowestShare).toBeCloseTo(0.7, 1);
});

describe("a level that breaks one requirement fails just that one", () => {
  const threeWays = [...column(6, 2, 4, "."), [5, 4, "."], [4, 4, "-"]];
  const courtyard = [5, 6, 7].flatMap((x) => column(x, 7, 8, "."));
  test.each([
    ["spawns", "tournament", [...MAP, ROCK, ROCK, ROCK], { count: 2 }, [6, 0, 10]],
    ["spawns", "competitive", edited(MAP, [7, 1, "S"]), { count: 3 }, [7, 0, 1]],
    ["objectives", "tournament", edited(MAP, [1, 4, "O"]), { count: 3 }, [1, 0, 4]],
    ["objectives", "competitive", edited(MAP, [10, 4, "."], [3, 4, "O"]), { apart: 1 / 12 }, [3, 0, 4]],
    ["routes", "competitive", edited(MAP, ...threeWays), { most: 3 }, [2, 0, 4]],
    ["routes", "competitive", edited(MAP, [2, 2, "#"], [2, 6, "#"]), { fewest: 0 }, [2, 0, 4]],
    ["chokes", "competitive", edited(MAP, [10, 6, "."]), { leaks: 1 }, [10, 0, 4]],
    ["sites", "tournament", edited(MAP, [1, 3, "#"]), { smallest: 8 }, [2, 0, 4]],
    ["sites", "tournament", edited(MAP, [4, 4, "-"], [5, 4, "."]), { mostEntrances: 3 }, [4, 0, 4]],
    ["timing", "tournament", edited(MAP, [6, 10, "."], [4, 10, "S"]), {}, [4, 0, 10]],
    ["sight", "tournament", edited(MAP, ...column(6, 2, 9, "~")), { open: 1 }, [6, 0, 1]],
    ["reachable", "tournament", edited(MAP, ...courtyard), {}, [6, 0, 7]],
    ["width", "tournament", edited(MAP, [2, 2, "W"]), { blocked: 0 }, [2, 0, 2]],
    ["width", "tournament", edited(MAP, [6, 7, "N"]), { blocked: 1 }, [6, 0, 7]],
  ])("%s, under %s (%#)", async (name, preset, rows, measures, cell) => {
    const report = await reportOf([preset], rows);
    expect(report.ok).toBe(false);
    expect(unmet(report)).toMatchObject([{ name, measures }]);
    expect(unmet(report)[0].cells).toContainEqual(cell);
  });

  test("enclosed", async () => {
    const requirements = ["tournament", { type: "enclosed" }];
    expect((await reportOf(requirements, MAP)).ok).toBe(true);
    const report = await reportOf(requirements, edited(MAP, [0, 4, "."]));
    expect(unmet(report)).toMatchObject([{ name: "enclosed", cells: [[0, 0, 4]] }]);
  });

  test("storeys", async () => {
    const requirements = [{ type: "storeys" }, { type: "spawns", count: 1 }];
    expect((await reportOf(requirements, ["S/#"], ["  ."])).ok).toBe(true);
    const report = await reportOf(requirements, ["S.#"], ["  ."]);
    expect(unmet(report)).toMatchObject([{ name: "storeys", measures: { count: 1 } }]);
  });

  test.each([
    [["K.EDX", "#####"], undefined],
    [["E.DKX", "#####"], '"key" is out of reach with "door" shut'],
    [["K.EDX", "##..."], '"exit" is reached with "door" shut'],
    [["KED#X", "#####"], '"exit" is out of reach'],
  ])("order: %j", async (rows, measured) => {
    const report = await reportOf([{ type: "order" }], rows);
    expect(unmet(report).map((verdict) => verdict.measured)).toEqual(measured ? [measured] : []);
  });
});

test("sight minds the attackers' view of an objective, and not the defenders'", async () => {
  const sight = async (rows) => (await reportOf([{ type: "sight" }], rows)).ok;
  expect(await sight(["S.O..", "####.", "####.", "##S.."])).toBe(true);
  expect(await sight(["S.O..", "##~#.", "##~#.", "##S.."])).toBe(false);
});

test("two walks on either side of a wall through one cell are one route", async () => {
  const routes = async (rows) => (await reportOf([{ type: "routes" }], rows)).requirements[0].measures.most;
  expect(await routes(["S...", "..#.", "...O"])).toBe(2);
  expect(await routes(["..#..", "S.=.O", "..#.."])).toBe(1);
});

test("a requirement with nothing to judge is not met", async () => {
  const report = await reportOf(["tournament"], ["..."]);
  expect(unmet(report)).toHaveLength(9);
  expect(named(report, "routes").measured).toBe('no cell tagged "spawn"');
});

test("a later entry changes or drops a preset's requirement, and a name adds another", async () => {
  const report = await reportOf(
    [
      "tournament",
      { type: "sites", area: 10 },
      { type: "sight", enabled: false },
      { type: "width", name: "very narrow", max: 0.25 },
    ],
    MAP,
  );
  expect(unmet(report).map(({ name }) => name)).toEqual(["sites", "very narrow"]);
  expect(named(report, "sight")).toBeUndefined();
  expect(named(report, "width").ok).toBe(true);
});
