import { describe, expect, test } from "vitest";
import { PROFESSIONAL_ATTACKS, PROFESSIONAL_MAPS } from "../../src/scene/requirements/professional-maps.ts";
import { resolveRequirements } from "../../src/tools/index.ts";
import { edited } from "../navigation/hand-built.ts";
import { BOMB_MARKERS, BOMB_ROWS, checkBombMap, TERRACE } from "./bomb-map.ts";
import { checkMarked, marker, verdictOf } from "./marked.ts";

const within = (value, error) =>
  expect.toSatisfy((found) => Math.abs(found - value) <= error, `${value} ± ${error}`);
const byName = ({ report }) => Object.fromEntries(report.measures.map((measure) => [measure.name, measure]));

test("every professional map's figures meet the preset", () => {
  const { timing, walk, rotation, approaches, relief } = Object.fromEntries(
    resolveRequirements(["bomb"]).map(({ name, settings }) => [name, settings]),
  );
  const misses = ({ min, max }, figures) => figures.filter((figure) => figure < min || figure > max);
  expect([
    ...misses(walk, PROFESSIONAL_ATTACKS),
    ...misses(rotation, PROFESSIONAL_MAPS.rotation),
    ...misses(timing, PROFESSIONAL_MAPS.timing),
    ...misses({ min: 1, max: 1 + timing.spread }, PROFESSIONAL_MAPS.farToNear),
    ...misses(approaches, PROFESSIONAL_MAPS.approaches),
    ...misses(relief, PROFESSIONAL_MAPS.heightRange),
  ]).toEqual([]);
  expect([walk, rotation, relief]).toMatchObject([
    { min: 60, max: 150 },
    { min: 60, max: 110 },
    { min: 2, max: 13 },
  ]);
});

describe("approaches", () => {
  const waysOf = async (rows, markers) =>
    (await verdictOf({ type: "approaches" }, rows, markers)).measures.most;
  const junction = ["S........O.........", ...Array(9).fill("         .         ")];

  test("counts the ways that lead on, and names the goal that has too many", async () => {
    expect(await verdictOf({ type: "approaches", max: 2 }, junction)).toMatchObject({
      ok: false,
      measured: "3 ways",
      cells: [[9, 0, 0]],
      lines: { length: 3 },
    });
    expect(await waysOf(junction.slice(0, 5))).toBe(2);
  });

  test("a wall parts two ways, and a wide street is one", async () => {
    expect(await waysOf(["..........", "O.========", ".........."], [marker("spawn", 9, 0)])).toBe(2);
    expect(await waysOf(["..........", "O........S", ".........."])).toBe(1);
  });

  test("a goal that is cut off has none", async () => {
    expect(await waysOf(["S#........O"])).toBe(0);
  });

  test("a drop is a way in, but not a way out", async () => {
    const ways = async (goal, drop) => {
      const markers = [marker("spawn", 0, 0), marker("spawn", 11, 0), marker("objective", goal, 0)];
      const settings = { agent: { drop } };
      const rows = ["~~~~~~~~~~~........."];
      return (await verdictOf({ type: "approaches" }, rows, markers, settings)).measures.most;
    };
    expect([await ways(11, 0), await ways(11, 2), await ways(10, 2)]).toEqual([1, 2, 1]);
  });
});

describe("relief", () => {
  const reliefOf = async (storeys, limits) =>
    (await checkMarked(storeys, { requirements: [{ type: "relief", ...limits }] })).report.requirements[0];

  test("is the range of the floor that can be reached", async () => {
    expect(await reliefOf(TERRACE)).toMatchObject({ ok: true, measures: { range: within(3, 0.1) } });
    expect((await reliefOf(TERRACE, { max: 2.5 })).ok).toBe(false);
    const cutOff = [edited(TERRACE[0], [3, 0, "#"]), TERRACE[1]];
    expect(await reliefOf(cutOff)).toMatchObject({ ok: false, measures: { range: within(0, 0.1) } });
  });

  test("leaves out a lookout of less than a twentieth", async () => {
    const yard = ["S../ ", ...Array(15).fill("...  ")];
    const { measures } = await reliefOf([yard, ["    .", ...Array(15).fill("     ")]]);
    expect(measures.range).toBeLessThan(0.1);
  });
});

describe("the measures of a bomb map", () => {
  test("are those of its plan", async () => {
    const measures = byName(await checkBombMap({ speed: 4 }));
    expect(measures.attackWalk).toMatchObject({
      value: within(56, 0.1),
      measured: "56.0 m, 14.0 s",
      parts: [
        { label: "to A", value: within(80, 0.1), seconds: within(20, 0.1) },
        { label: "to B", value: within(32, 0.1) },
      ],
      professional: { min: 88.6, max: 115.4 },
      outside: "below",
    });
    expect(measures).toMatchObject({
      farToNear: { value: within(2.5, 0.01), outside: "above" },
      defendWalk: { parts: [{ value: within(24, 0.1) }, { value: within(24, 0.1) }] },
      rotationWalk: { value: within(48, 0.1) },
      firstMeeting: {
        value: within(28, 0.1),
        position: [within(30, 0.2), within(0.2, 0.1), within(2, 0.5)],
        room: "m",
        professional: null,
        outside: null,
      },
      siteMeeting: { parts: [{ value: within(52, 0.2) }, { value: within(4, 0.2) }] },
      waysIn: { measured: "1.5", parts: [{ value: 1 }, { value: 2 }] },
      sightLine: { value: within(83, 1), outside: null },
      floorArea: { value: within(21 * 16, 10) },
      heightRange: { value: within(0, 0.01) },
      onOneLevel: { value: 100 },
    });
    expect(measures.firstMeeting.measured).toBe('28.0 m, 7.0 s, near "m"');
  });

  test("a sight line ends at the top of a ramp", async () => {
    const markers = [
      marker("spawn", 7, 0, { cell: [7, 1, 0] }),
      marker("objective", 1, 0),
      marker("objective", 2, 0),
    ];
    const measures = byName(
      await checkMarked([["S../        "], ["    ........"]], { requirements: ["bomb"], markers }),
    );
    // The floor runs straight for 48 m. From either end, the edge of the terrace hides what is over 34 or 35 m away.
    expect(measures.sightLine.value).toEqual(within(34, 1));
    expect(measures.landmarkHeights.value).toEqual(within(3, 0.1));
    expect(measures.onOneLevel.value).toEqual(within(68, 2));
  });

  test("what a broken map has no value for is null", async () => {
    const walled = byName(await checkBombMap({}, edited(BOMB_ROWS, [3, 0, "#"])));
    expect(walled.attackWalk).toMatchObject({
      value: null,
      seconds: null,
      measured: "not measured",
      outside: null,
    });
    expect([walled.firstMeeting.value, walled.defendWalk.value]).toEqual([null, within(24, 0.1)]);
    for (const markers of [[], BOMB_MARKERS.slice(0, 3)]) {
      const checked = await checkMarked([BOMB_ROWS], { requirements: ["bomb"], markers });
      expect(byName(checked).rotationWalk.value).toBeNull();
      expect(JSON.parse(JSON.stringify(checked.report.measures))).toStrictEqual(checked.report.measures);
    }
  });

  test("other scenes have none", async () => {
    const { report } = await checkMarked([BOMB_ROWS], {
      requirements: ["tournament"],
      markers: BOMB_MARKERS,
    });
    expect(report).not.toHaveProperty("measures");
  });
});
