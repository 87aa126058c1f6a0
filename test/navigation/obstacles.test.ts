import { expect, test } from "vitest";
import { BARRIERS, block, course, judge, PERSON } from "./course.ts";

const AT = '"barrier" at [2, 0, 0]';

test.each([
  ["door", { width: 0.7 }, "gap", `the doorway of ${AT} is 0.7 m wide, and the agent needs 1.0 m`],
  ["door", { width: 0 }, "wall", `${AT} stands in the way`],
  ["step", { height: 0.48 }, "step", `the side of ${AT} is 0.48 m high, and the agent climbs 0.4 m`],
  ["ledge", { height: 1 }, "ledge", `the ledge of ${AT} is 1.0 m high, and a route may drop 0.4 m`],
  ["ramp", { slope: 50, height: 2 }, "slope", `the slope of ${AT} is 50°, and the agent walks 45°`],
  [
    "stairs",
    { slope: 55, rise: 0.3, count: 8 },
    "slope",
    `the stairs of ${AT} are too steep: the agent walks 45°`,
  ],
  ["ceiling", { headroom: 1.6 }, "ceiling", `the headroom under ${AT} is 1.6 m, and the agent needs 1.8 m`],
])("a path that fails at a %s of %j says why, and where", async (name, size, kind, message) => {
  const { path, report } = await judge(course(BARRIERS[name](size)));
  expect(path.obstacle).toMatchObject({ kind, message, cell: [2, 0, 0] });
  expect(Math.abs(path.obstacle.position[0] - 10)).toBeLessThan(1.5);
  expect(report.warnings.map((warning) => warning.message)).toEqual([
    `The spawn at [0, 0, 0] cannot reach the objective at [4, 0, 0]: ${message}.`,
  ]);
});

test("stairs whose steps are a little too high are blamed, and not the wall beside them", async () => {
  const steps = Array.from({ length: 8 }, (_, at) => block([at / 2, 4], [0, (at + 1) / 2], [-1, 1]));
  const blocks = [block([-30, 4], [-0.5, 0]), ...steps, block([4, 30], [0, 4])];
  const { path } = await judge(course({ blocks, length: 4 }));
  expect(path.obstacle.message).toContain("is 0.5 m high");
});

test("a hole in the floor is named", async () => {
  const blocks = [block([-30, 0], [-0.5, 0]), block([2, 30], [-0.5, 0])];
  const { path, isPossible } = await judge(course({ blocks, length: 2 }));
  expect(path.obstacle).toMatchObject({ kind: "no-floor", message: `the floor ends at ${AT}` });
  expect(isPossible).toBe(false);
});

test("cells that are too large to measure gaps in are a warning", async () => {
  const agent = { ...PERSON, radius: 0.02 };
  const { report } = await judge(course(BARRIERS.step({ height: 0 }), { agent, cell: 3 }));
  expect(report.warnings).toMatchObject([{ message: expect.stringContaining("too large for an agent") }]);
});
