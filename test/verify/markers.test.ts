import { expect, test } from "vitest";
import { checkMarked, marker, verdictOf } from "./marked.ts";

const TEAMS = [
  marker("spawn", 0, 0, { team: "red" }),
  marker("spawn", 4, 0, { team: "blue", name: "Defenders" }),
  marker("choke", 1, 0),
  marker("objective", 2, 0, { name: "A" }),
];

test("markers are counted, joined by paths and listed, in a kit without tags", async () => {
  const { report } = await checkMarked([["....."]], { markers: TEAMS, rooms: [["  h"]] });
  expect(report.counts).toEqual({ spawns: 2, objectives: 1, chokes: 1 });
  expect(report.paths).toMatchObject([
    { from: "red", to: "A", length: expect.closeTo(8), chokes: [[1, 0, 0]] },
    { from: "Defenders", to: "A", chokes: [] },
  ]);
  expect(report.markers.map(({ room }) => room)).toEqual([null, null, "h", null]);
  expect(report.markers[2]).toMatchObject({
    tag: "objective",
    position: [10, 0.2, 2].map((at) => expect.closeTo(at, 1)),
  });
});

test("a warning names the markers", async () => {
  const { report } = await checkMarked([["...#."]], { markers: TEAMS });
  expect(report.warnings[0].message).toMatch(
    /^The spawn "Defenders" at \[4, 0, 0\] cannot reach the objective "A" at \[2, 0, 0\]/,
  );
});

test("a marker on a module with its tag counts once, and is listed without a navmesh", async () => {
  const { report, navmesh } = await checkMarked([["SSK"]], { markers: [TEAMS[0]] });
  expect(navmesh).toBeUndefined();
  expect(report.counts.spawns).toBe(2);
  expect(report.markers).toEqual([
    { tag: "spawn", team: "red", cell: [0, 0, 0], position: [2, 0, 2], room: null },
    { tag: "spawn", cell: [1, 0, 0], position: [6, 0, 2], room: null },
    { tag: "key", cell: [2, 0, 0], position: [10, 0, 2], room: null },
  ]);
});

test("a tag may be qualified by a team or a name, but a literal tag comes first", async () => {
  const chokes = (from, ...more) => verdictOf({ type: "chokes", from }, ["....."], [...TEAMS, ...more]);
  expect((await chokes("spawn:red")).ok).toBe(true);
  expect((await chokes("spawn:Defenders")).ok).toBe(false);
  expect((await chokes("spawn:blue", marker("spawn:blue", 0, 0))).ok).toBe(true);
  expect((await chokes("spawn:green")).measured).toBe('no cell tagged "spawn:green"');
});

test("a custom requirement finds a marker, whose floor is on the navmesh though nothing leads there", async () => {
  const verify = ({ cellsTagged, standingPoint }) => ({
    ok: true,
    measured: standingPoint(cellsTagged("loot")[0])[1].toFixed(1),
  });
  const requirements = [{ name: "loot", wanted: "", verify }];
  const { report } = await checkMarked([[".~"]], { markers: [marker("loot", 1, 0)] }, { requirements });
  expect(report.requirements[0].measured).toBe("1.2");
});
