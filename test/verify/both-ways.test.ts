import { describe, expect, test } from "vitest";
import { check } from "../../src/index.ts";
import { block } from "../navigation/course.ts";
import { handBuilt } from "../navigation/hand-built.ts";

const CELL = [-2, 2];
const slab = (height = 0.2) => block(CELL, [0, height], CELL);
/** A wall across x with a doorway. */
const doorway = (width, x = [-0.1, 0.1]) => [
  slab(),
  block(x, [0, 2.9], [-2, -width / 2]),
  block(x, [0, 2.9], [width / 2, 2]),
];

/** Checks a map in which some signs have other meshes or tags than usual. */
async function checkWith(rows, requirements, changes = {}, { agent, ...options } = {}) {
  const { kit, scene } = handBuilt(rows);
  const modules = kit.modules.map((module) => ({ ...module, ...changes[module.name] }));
  return (
    await check({ ...kit, modules, agent: { ...kit.agent, ...agent } }, { ...scene, requirements }, options)
  ).report;
}

describe("a doorway beside a choke", () => {
  test.each([
    { width: 1, routes: 2, isWayRound: true },
    { width: 0.8, routes: 1, isWayRound: true },
    { width: 0.6, routes: 1, isWayRound: false },
  ])(
    "of $width m gives $routes routes, and a way round: $isWayRound",
    async ({ width, routes, isWayRound }) => {
      const requirements = [{ type: "routes" }, { type: "chokes" }];
      const report = await checkWith(["S-O", ".w."], requirements, { w: { mesh: doorway(width) } });
      expect(report.requirements[0].measures.most).toBe(routes);
      expect(report.requirements[1].ok).toBe(!isWayRound);
    },
  );

  test("is pointed to if it is a tight spot", async () => {
    const report = await checkWith(["S-O", ".w."], [{ type: "chokes" }], { w: { mesh: doorway(0.8) } });
    expect(report.requirements[0].obstacles).toMatchObject([
      {
        kind: "gap",
        cell: [1, 0, 1],
        message: expect.stringMatching(/0.8 m wide.*but a player might get past$/),
      },
    ]);
  });
});

describe("a ledge", () => {
  const rows = ["S-O", "h#.", "hh."];
  const slope = [block(CELL, [0, 1.2, 0.2], CELL)];
  const high = { mesh: [slab(1.2)] };
  const changes = { S: high, h: high, "-": { mesh: slope } };

  test("is a way round for whoever stands above it, and no route", async () => {
    const { requirements } = await checkWith(rows, [{ type: "chokes" }, { type: "routes" }], changes);
    expect(requirements[0]).toMatchObject({ ok: false, obstacles: [{ kind: "ledge", cell: [1, 0, 2] }] });
    expect(requirements[1].measures.most).toBe(1);
  });

  test("is no way round for whoever stands below it, unless the agent jumps", async () => {
    const uphill = [{ type: "chokes", from: "objective", to: "spawn" }];
    expect((await checkWith(rows, uphill, changes)).ok).toBe(true);
    expect((await checkWith(rows, uphill, changes, { agent: { jump: 1 } })).ok).toBe(false);
  });

  test("is a route downwards, and not upwards, for an agent with a drop", async () => {
    const both = [{ type: "routes" }, { type: "routes", name: "back", from: "objective", to: "spawn" }];
    const { requirements } = await checkWith(rows, both, changes, { agent: { drop: 1 } });
    expect(requirements.map(({ measures }) => measures.most)).toEqual([2, 1]);
  });
});

describe("enclosed", () => {
  const rows = ["###", "#Sw", "###"];
  test.each([
    [0.8, false],
    [0.6, true],
  ])("with a doorway of %s m in the outer wall is %s", async (width, ok) => {
    const mesh = doorway(width, [-2, -1.8]);
    expect((await checkWith(rows, [{ type: "enclosed" }], { w: { mesh } })).ok).toBe(ok);
  });
});

describe("keys and doors", () => {
  const locks = ["red", "blue"].map((name) => ({
    type: "order",
    name,
    key: `${name}-key`,
    door: `${name}-door`,
  }));
  const signs = Object.fromEntries(
    Object.entries({ K: "red-key", D: "red-door", l: "blue-key", h: "blue-door" }).map(([sign, tag]) => [
      sign,
      { mesh: [slab()], tags: [tag] },
    ]),
  );

  test("can be won if each key is found before its door", async () => {
    expect((await checkWith(["EKDlhX"], locks, signs)).ok).toBe(true);
  });

  test("cannot be won if each key lies behind the other's door", async () => {
    const rows = ["KhEDl", "##D##", "##h##", "##X##"];
    expect((await checkWith(rows, locks.slice(0, 1), signs)).ok).toBe(true);
    expect((await checkWith(rows, locks.slice(1), signs)).ok).toBe(true);
    expect((await checkWith(rows, locks, signs)).requirements.map(({ ok }) => ok)).toEqual([false, false]);
  });
});

describe("sight", () => {
  const [low, tall] = [0.9, 2.9].map((height) => [slab(), block([-0.1, 0.1], [0, height], CELL)]);
  const madeOf = (look) => tall.map((part) => ({ ...part, material: { ...part.material, ...look } }));
  const glass = madeOf({ colour: [1, 1, 1, 0.3], alphaMode: "BLEND" });
  const crystal = madeOf({ extensions: { KHR_materials_transmission: { transmissionFactor: 1 } } });
  test.each([
    ["a low fence with a tall collision mesh", true, { mesh: low, collision: tall }],
    ["a tall hedge with a low collision mesh", false, { mesh: tall, collision: low }],
    ["glass", true, { mesh: glass }],
    ["a wall that transmits light", true, { mesh: crystal }],
  ])("over %s is open: %s", async (_, isOpen, wall) => {
    const rows = ["S.w.S", "#####", "##O##"];
    const { requirements } = await checkWith(rows, [{ type: "sight" }], { w: wall });
    expect(requirements[0].measures.open).toBe(isOpen ? 1 : 0);
  });
});

test("a broken path that nothing required is a warning, and the level passes", async () => {
  const report = await checkWith(["S#O"], []);
  expect(report).toMatchObject({
    ok: true,
    warnings: [{ message: expect.stringContaining("cannot reach") }],
  });
});

test("connected fails on the navmesh where a neighbour's mesh blocks a floor", async () => {
  const { kit, scene } = handBuilt(["S.O", "#w#"]);
  const overhang = [block(CELL, [0, 2.6], CELL), block([-0.5, 0.5], [0, 2.6], [-6, -2])];
  const modules = kit.modules.map((module) => (module.name === "w" ? { ...module, mesh: overhang } : module));
  const constraints = [{ type: "connected", tag: ["spawn", "objective"] }];
  const { report } = await check({ ...kit, modules }, { ...scene, constraints });
  expect(report.ok).toBe(false);
  expect(report.faults).toMatchObject([{ obstacle: { message: '"w" at [1, 0, 1] stands in the way' } }]);
});

test("a level too large to verify connected floors on says so, and stays valid", async () => {
  const { kit, scene } = handBuilt([".".repeat(65), ...Array(4).fill(".".repeat(65))]);
  const vast = { ...kit, cellSize: [48, 3, 48] };
  const { report, navmesh } = await check(vast, { ...scene, constraints: [{ type: "connected" }] });
  expect(navmesh).toBeUndefined();
  expect(report.warnings).toMatchObject([
    { message: expect.stringContaining("was not verified on a navmesh") },
  ]);
});

describe("a requirement written in code", () => {
  const near = (metres) => ({
    name: "key near spawn",
    wanted: `at most ${metres} m`,
    tags: ["key"],
    verify({ cellsTagged, walk }) {
      const { length } = walk(cellsTagged("spawn")[0], cellsTagged("key")[0]);
      return { ok: length <= metres, measured: `${length} m`, measures: { length } };
    },
  });

  test.each([
    [12, true],
    [11, false],
  ])("is in the report, and decides it: %s m", async (metres, ok) => {
    const report = await checkWith(["S..K"], [], {}, { requirements: [near(metres)] });
    expect(report).toMatchObject({
      ok,
      requirements: [{ name: "key near spawn", ok, measures: { length: 12 } }],
    });
  });

  test.each([
    [() => true, 'must return an object whose "ok" is true or false'],
    [
      ({ standingPoint }) => standingPoint([9, 0, 0]),
      "asks about cell [9, 0, 0], which is outside the level",
    ],
  ])("is told of its mistakes", async (verify, message) => {
    const requirements = [{ name: "mine", wanted: "", verify }];
    await expect(checkWith(["S."], [], {}, { requirements })).rejects.toThrow(message);
  });
});

test("placements that are changed in place are checked afresh", async () => {
  const { kit, scene } = handBuilt(["S.O#"]);
  expect((await check(kit, scene)).report.paths[0].complete).toBe(true);
  scene.placements[1].module = "#";
  expect((await check(kit, scene)).report.paths[0].complete).toBe(false);
});
