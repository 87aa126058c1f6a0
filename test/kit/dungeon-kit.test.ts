import { init, NavMeshQuery } from "recast-navigation";
import { generateSoloNavMesh } from "recast-navigation/generators";
import { Vector3 } from "three";
import { describe, expect, it } from "vitest";
import { check, generate, type Kit, type Placement } from "../../src/index.ts";
import { allowedAtBorder } from "../../src/kit/borders.ts";
import { compileKit } from "../../src/kit/compile.ts";
import { covers } from "../../src/navigation/polygon.ts";
import { deriveWalkability } from "../../src/navigation/walkability.ts";
import { DOWN, FACES, SIDES, UP, type Vec3 } from "../../src/topology/space.ts";
import { bundled } from "../generate/bundled.ts";

const { kit }: { kit: Kit } = await bundled("dungeon");
const compiled = compileKit(kit);
const { variants, rules } = compiled;
const { floors, joins } = await deriveWalkability(compiled);

const [SHUT, OPEN] = ["s1tui", "squak"];
const NORTH = FACES.indexOf("-z");

const variantOf = (name: string, turns = 0): number => compiled.variantOf(name, { turns, mirrored: false });
const namesOf = (indices: number[]): string[] => [...new Set(indices.map((at) => variants[at].module.name))];
const where = (test: (variant: number) => boolean): number[] => [...variants.keys()].filter(test);
const standsOn = (socket: string): number[] => where((at) => variants[at].sockets[DOWN] === socket);

type Entry = readonly [module: string, storey: number, z: number, turns?: number];

/** A level one cell wide. What is not listed is rock on the ground and under a module, and otherwise air. */
function row(entries: readonly Entry[]): { size: Vec3; placements: Placement[] } {
  const [height, depth] = [1, 2].map((axis) => Math.max(...entries.map((entry) => Number(entry[axis]))) + 1);
  const placements = Array.from({ length: height * depth }, (_, index): Placement => {
    const [y, z] = [Math.floor(index / depth), index % depth];
    const column = entries.filter((entry) => entry[2] === z);
    const filler = y === 0 ? "rock" : column.some((entry) => entry[1] > y) ? "upper-rock" : "air";
    const [module, , , turns = 0] = column.find((entry) => entry[1] === y) ?? [filler];
    return { cell: [0, y, z], module, turns, mirrored: false };
  });
  return { size: [1, height, depth], placements };
}

/** Whether there is a certain walk between two cells, and whether a player might get there at all. */
async function wayBetween(entries: readonly Entry[], from: Vec3, to: Vec3): Promise<boolean[]> {
  const way: boolean[] = [];
  const { report } = await check(kit, row(entries), {
    requirements: [
      {
        name: "way",
        wanted: "measured",
        tags: ["entrance", "exit"],
        verify: ({ walk, mightReach }) => {
          way.push(walk(from, to) !== undefined, mightReach(from, to));
          return { ok: true, measured: "" };
        },
      },
    ],
  });
  expect(report.faults).toEqual([]);
  return way;
}

/** Whether a player cannot get from the entrance onto the rock round a row. */
async function isEnclosed(entries: readonly Entry[], jump = 0): Promise<boolean> {
  const shifted = entries.map(([module, y, z, turns]): Entry => [module, y, z + 1, turns]);
  const inner = row([...shifted, ["rock", 0, Math.max(...shifted.map(([, , z]) => z)) + 1]]);
  const placements = [0, 1, 2].flatMap((x) =>
    inner.placements.map((placement): Placement => {
      const [, y, z] = placement.cell;
      return { ...placement, cell: [x, y, z], ...(x !== 1 && { module: y === 0 ? "rock" : "air" }) };
    }),
  );
  const { report } = await check(
    { ...kit, agent: { ...kit.agent, jump } },
    {
      size: [3, inner.size[1], inner.size[2]],
      placements,
      requirements: [{ type: "enclosed", from: "entrance" }],
    },
  );
  expect(report.faults).toEqual([]);
  return report.ok;
}

/** Two flights, one with open ends and one with doorways, and then a tunnel, a door and a bridge. */
const CLIMB: readonly Entry[] = [
  ["end-entrance", 0, 11, 2],
  ["stairs-foot", 0, 10],
  ["stairs-head", 0, 9],
  ["stairwell-foot", 1, 10],
  ["stairwell-head", 1, 9],
  ["upper-passage-doorway-s", 1, 8, 2],
  ["upper-stairs-foot-doorway", 1, 7],
  ["upper-stairs-head", 1, 6],
  ["stairwell-foot", 2, 7],
  ["stairwell-head-doorway", 2, 6],
  ["upper-passage-doorway-sn", 2, 5],
  ["upper-passage-doorway-s", 2, 4],
  ["upper-tunnel", 2, 3],
  ["upper-door-wide", 2, 2],
  ["bridge", 2, 1],
  ["upper-end-exit", 2, 0],
];

describe("sockets", () => {
  it("keeps the released names", () => {
    expect(variants[variantOf("end")].sockets).toEqual([SHUT, SHUT, "open", "vnyf1", OPEN, SHUT]);
  });

  it("allows only whole ground modules in a level of one storey", () => {
    const [low, high] = [DOWN, UP].map((face) => allowedAtBorder(compiled, kit.borders, face));
    const names = namesOf(low.filter((variant) => high.includes(variant)));
    expect(names).toContain("room-centre");
    expect(names.filter((name) => /^(upper|air|stair|bridge|shaft)/.test(name))).toEqual([]);
  });

  it("has an upper version of every ground module", () => {
    const upper = namesOf(standsOn("slab"));
    expect(namesOf(standsOn("vnyf1")).filter((name) => !upper.includes(`upper-${name}`))).toEqual([]);
  });

  it("stands upper modules on all but air and flights, and only air on air", () => {
    const upper = standsOn("slab").filter((variant) => variants[variant].module.name !== "shaft");
    const unfit = where((below) => upper.some((above) => !rules.allows(below, UP, above)));
    expect(namesOf(unfit).filter((name) => !name.includes("stairs-"))).toEqual(["air"]);
    expect(namesOf(where((above) => rules.allows(variantOf("air"), UP, above)))).toEqual(["air"]);
  });

  it.each(["vnyf1", "slab"])("has every mix of walls, open sides and doorways on %s", (bottom) => {
    const mixes = standsOn(bottom)
      .map((variant) => SIDES.map((face) => variants[variant].sockets[face]))
      .filter((sides) => sides.every((side) => [SHUT, OPEN, "doorway"].includes(side)));
    expect(new Set(mixes.map(String)).size).toBe(3 ** 4);
  });
});

describe("floors", () => {
  it("gives each module one cell, and one floor unless it is solid or empty", () => {
    expect(kit.modules.filter(({ otherCells }) => otherCells)).toEqual([]);
    expect(namesOf(where((variant) => floors[variant].length !== 1))).toEqual([
      "rock",
      "air",
      "upper-rock",
      "stairwell-foot",
      "stairwell-head",
      "stairwell-head-doorway",
    ]);
  });

  it("gives equal sockets equally wide portals, whatever the furniture", () => {
    const widths = new Set<string>();
    for (const [variant, { sockets }] of variants.entries())
      for (const { portals } of floors[variant])
        for (const face of SIDES.filter((side) => sockets[side] !== SHUT)) {
          const width = portals
            .filter((portal) => portal.face === face)
            .reduce((sum, { ends: [a, b] }) => sum + Math.hypot(a[0] - b[0], a[2] - b[2]), 0);
          widths.add(`${sockets[face]} ${width.toFixed(1)}`);
        }
    const sockets = [...widths].map((entry) => entry.split(" ")[0]);
    expect(sockets, [...widths].join(", ")).toEqual([...new Set(sockets)]);
  });

  it("leaves the way free from each opening to the middle", () => {
    const isBlocked = (variant: number): boolean =>
      floors[variant].some(({ portals, polygons }) =>
        portals.some(({ face }) =>
          [0.05, 0.5, 1, 1.5, 1.9].some((distance) => {
            const point: [number, number, number] = [0.01, 0, 0.01];
            point[face >> 1] = face & 1 ? -distance : distance;
            return !polygons.some((polygon) => covers(polygon, point));
          }),
        ),
      );
    expect(namesOf(where(isBlocked))).toEqual(["shaft"]);
  });

  it.each([
    ["passage", "stairs-foot", "stairs-head", "upper-passage"],
    ["upper-passage-doorway-sn", "upper-stairs-foot-doorway", "upper-stairs-head", "upper-end-doorway"],
  ])("leads from %s by %s and %s to %s, one storey up", (...names) => {
    const [start, foot, head, end] = names.map((name) => floors[variantOf(name)][0]);
    const steps = [joins(start, NORTH, 0, foot), joins(foot, NORTH, 0, head), joins(head, NORTH, 1, end)];
    expect(steps).toEqual([true, true, true]);
  });
});

describe("walks", () => {
  it("climbs two storeys, and comes down again", async () => {
    expect(await wayBetween(CLIMB, [0, 0, 11], [0, 2, 0])).toEqual([true, true]);
    expect(await wayBetween(CLIMB, [0, 2, 0], [0, 0, 11])).toEqual([true, true]);
  });

  it("lets nobody onto the rock, short of jumping a parapet", async () => {
    expect(await isEnclosed(CLIMB)).toBe(true);
    expect(await isEnclosed(CLIMB, 1.2)).toBe(false);
  });

  it.each([0, 1, 2])("drops down a shaft onto storey %i, and not back up", async (storey) => {
    const prefix = storey > 0 ? "upper-" : "";
    const level: Entry[] = [
      ["upper-end-entrance", storey + 1, 2, 2],
      ["shaft", storey + 1, 1],
      [`${prefix}end`, storey, 1, 2],
      [`${prefix}end-exit`, storey, 0],
    ];
    expect(await wayBetween(level, [0, storey + 1, 2], [0, storey, 0])).toEqual([true, true]);
    expect(await wayBetween(level, [0, storey, 0], [0, storey + 1, 2])).toEqual([false, false]);
    expect(await isEnclosed(level)).toBe(true);
  });

  it.each([
    [0.2, 0.1],
    [0.2, 0.2],
    [0.25, 0.15],
    [0.3, 0.1],
    [0.3, 0.15],
    [0.3, 0.2],
  ])("climbs on a stock navmesh with voxels %f m wide and %f m high", async (cs, ch) => {
    await init();
    const corners = row(CLIMB).placements.flatMap(({ module, cell: [, y, z], turns }) =>
      variants[variantOf(module)].module.mesh.flatMap(({ positions, indices }) =>
        [...indices].flatMap((index) =>
          new Vector3()
            .fromArray(positions, index * 3)
            .applyAxisAngle(new Vector3(0, 1, 0), (turns * Math.PI) / 2)
            .add(new Vector3(0, y * 4, z * 4))
            .toArray(),
        ),
      ),
    );
    const indices = Array.from({ length: corners.length / 3 }, (_, index) => index);
    const { radius, height, climb, slope } = kit.agent;
    // Cells are not a whole number of voxels wide, so a doorway may lie anywhere among them.
    for (const shift of [0, 0.05, 0.1, 0.15, 0.2, 0.25]) {
      const { navMesh } = generateSoloNavMesh(corners, indices, {
        cs,
        ch,
        bounds: [
          [-2 - shift, 0, -2 - shift],
          [2, 12, 46],
        ],
        walkableRadius: Math.ceil(radius / cs),
        walkableHeight: Math.ceil(height / ch),
        walkableClimb: Math.floor(climb / ch),
        walkableSlopeAngle: slope,
      });
      if (!navMesh) throw new Error("Recast built no navmesh.");
      const query = new NavMeshQuery(navMesh);
      const { path } = query.computePath({ x: 0, y: 0.2, z: 44 }, { x: 0, y: 8.2, z: 0 });
      query.destroy();
      navMesh.destroy();
      expect(path.at(-1)?.z, `shifted by ${shift} m`).toBeCloseTo(0);
    }
  });
});

it("leaves most rooms without pillars, but not all", async () => {
  // With walls that fit only the border, a level is one room.
  const sockets = new Map(kit.sockets);
  for (const [name, fits] of [
    [SHUT, ["edge"]],
    ["edge", [SHUT]],
    ["doorway", []],
  ] as const)
    sockets.set(name, { fits: new Set(fits), mirrored: name, turned: name });
  const oneRoom = { ...kit, sockets, borders: { ...kit.borders, sides: ["edge"] } };
  let clear = 0;
  for (let seed = 1; seed <= 100; seed++) {
    const { level } = await generate(oneRoom, { size: [3 + (seed % 2), 1, 2 + (seed % 3)], seed });
    if (level?.placements.every(({ module }) => /^room-(?!.*(open|inner))/.test(module))) clear++;
  }
  expect(clear).toBeGreaterThan(60);
  expect(clear).toBeLessThan(95);
});
