import { NavMeshQuery } from "recast-navigation";
import { describe, expect, test } from "vitest";
import { buildNavmesh, toDetour } from "../../src/index.ts";
import { Random } from "../../src/solver/index.ts";
import { edited, handBuilt, reportOf } from "./hand-built.ts";

const pathOf = async (...storeys) => (await reportOf([], ...storeys)).paths[0];

describe("a path from a spawn to an objective", () => {
  test("is the straight line over open floor", async () => {
    const path = await pathOf(["S....", ".....", ".....", "....O"]);
    expect(path).toMatchObject({ complete: true, spawn: [0, 0, 0], objective: [4, 0, 3] });
    expect(path.length).toBeGreaterThanOrEqual(20);
    expect(path.length).toBeLessThan(20.3);
  });

  test.each([
    ["left", ["S#O", "..."]],
    ["right", ["O#S", "..."]],
  ])("bends to the %s round a wall, an agent's radius clear of it", async (_, rows) => {
    const { length, points } = await pathOf(rows);
    // From a cell's centre to 0.4 m off the wall's corner, along the wall, and back again.
    expect(length).toBeCloseTo(2 * Math.hypot(1.6, 2.4) + 4.8, 0);
    expect(Math.max(...points.map(([, , z]) => z))).toBeGreaterThanOrEqual(4.39);
  });

  test("lists the chokes on it in the order walked, and no others", async () => {
    const report = await reportOf([], ["O-.-S", "##|##"]);
    expect(report.counts).toEqual({ spawns: 1, objectives: 1, chokes: 3 });
    expect(report.paths[0].chokes).toEqual([
      [3, 0, 0],
      [1, 0, 0],
    ]);
  });

  test("does not exist to a walled-off objective", async () => {
    const rows = ["S....", "..###", "..#O#", "..###"];
    expect(await pathOf(rows)).toMatchObject({ complete: false, length: null, points: [] });
    expect((await pathOf(edited(rows, [2, 2, "."]))).complete).toBe(true);
  });

  test.each([
    ["a ceiling at 1.6 m", "SlO", false],
    ["a ceiling at 2 m", "ShO", true],
    ["a gap of 0.7 m", "SnO", false],
    ["a gap of 1.3 m", "SwO", true],
    ["a hole in the floor", "S O", false],
  ])("for an agent 1.8 m tall and 0.8 m wide, past %s: %s is %s", async (_, row, complete) => {
    expect((await pathOf([row])).complete).toBe(complete);
  });

  test("climbs a ramp, and a mirrored one", async () => {
    for (const path of [await pathOf(["S/#"], ["  O"]), await pathOf(["#\\S"], ["O  "])]) {
      expect(path.length).toBeCloseTo(2 + 5 + 2, 0);
      expect(path.points.at(-1)[1]).toBeCloseTo(3.2, 0);
    }
  });

  test("passes under a bridge without getting on to it", async () => {
    const ground = ["  S  ", "  .  ", "  .  "];
    const deck = ["     ", ".....", "     "];
    expect((await pathOf(edited(ground, [2, 2, "O"]), deck)).length).toBeCloseTo(8, 1);
    expect((await pathOf(ground, edited(deck, [2, 1, "O"]))).complete).toBe(false);
  });

  test("comes back whole through a 64×64 maze", async () => {
    const { rows, solution } = maze(64, new Random(3));
    expect(solution.length).toBeGreaterThan(600);
    const { complete, points, length } = await pathOf(rows);
    expect(complete).toBe(true);
    const visited = new Set();
    for (let leg = 1; leg < points.length; leg++) {
      for (let step = 0; step <= 200; step++) {
        const along = (axis) =>
          points[leg - 1][axis] + ((points[leg][axis] - points[leg - 1][axis]) * step) / 200;
        visited.add(`${Math.floor(along(0) / 4)},${Math.floor(along(2) / 4)}`);
      }
    }
    expect([...visited]).toEqual(solution.map(String));
    expect(length).toBeLessThan(4 * solution.length);
  });
});

test("an edit gives the same navmesh as building it afresh", async () => {
  const rows = edited(Array(12).fill(".".repeat(12)), [0, 0, "#"]);
  const [before, after] = [handBuilt(rows), handBuilt(edited(rows, [4, 5, "#"]))];
  const first = await buildNavmesh({ kit: before.kit, ...before.scene });
  const rebuilt = await buildNavmesh({ kit: before.kit, ...after.scene });
  expect(rebuilt).toEqual(await buildNavmesh({ kit: after.kit, ...after.scene }));
  expect(rebuilt.polygons).not.toEqual(first.polygons);
  expect(rebuilt.tiles.data.at(-1)).toBe(first.tiles.data.at(-1));
});

test("Detour finds the same way across tiles", async () => {
  const { kit, scene } = handBuilt(["S...........O"]);
  const detour = await toDetour(await buildNavmesh({ kit, ...scene }));
  const query = new NavMeshQuery(detour);
  const { path } = query.computePath({ x: 2, y: 0.2, z: 2 }, { x: 50, y: 0.2, z: 2 });
  expect(path.at(-1).x).toBeCloseTo(50);
  query.destroy();
  detour.destroy();
});

/** A perfect maze with its objective as deep as can be, and the cells of the way there. */
function maze(side, random) {
  const signs = Array.from({ length: side }, () => Array(side).fill("#"));
  const trail = [[1, 1]];
  let solution = [];
  signs[1][1] = "S";
  while (trail.length > 0) {
    const [x, z] = trail.at(-1);
    const steps = [
      [1, 0],
      [-1, 0],
      [0, 1],
      [0, -1],
    ];
    const step = random.pick(steps.filter(([dx, dz]) => signs[z + 2 * dz]?.[x + 2 * dx] === "#"));
    if (!step) trail.splice(-2);
    for (const far of step ? [1, 2] : []) {
      trail.push([x + far * step[0], z + far * step[1]]);
      signs[z + far * step[1]][x + far * step[0]] = ".";
    }
    if (trail.length > solution.length) solution = [...trail];
  }
  return {
    rows: edited(
      signs.map((row) => row.join("")),
      [...solution.at(-1), "O"],
    ),
    solution,
  };
}
