import { describe, expect, test } from "vitest";
import { check, generate } from "../../src/index.ts";
import { orientFace } from "../../src/kit/orientation.ts";
import { leadsStraightOn } from "../../src/navigation/portals.ts";
import { deriveWalkability } from "../../src/navigation/walkability.ts";
import { compileKit } from "../../src/tools/index.ts";
import { FACE_STEPS } from "../../src/topology/space.ts";
import { bundled, cellsTagged, complaintsOf } from "../generate/bundled.ts";
import { expectCompetitive, expectTournament } from "../seeds/presets.ts";
import { secondOpinion } from "../seeds/second-opinion.ts";

async function levelOf(name, changes) {
  const { kit, scene } = await bundled(name);
  const result = await generate(kit, { ...scene, ...changes });
  expect(complaintsOf(result)).toEqual([]);
  return result.level;
}

test.each(["classic", "walkways", "dungeon", "arena"])(
  "the saved level of %s passes its check",
  async (name) => {
    const { kit, scene } = await bundled(name);
    const checked = await check(kit, scene);
    expect(complaintsOf(checked)).toEqual([]);
    expect(checked.report.paths.filter(({ complete }) => !complete)).toEqual([]);
  },
);

describe("by a navmesh built from the exported .glb", () => {
  test.each([[[4, 1, 4]], [[5, 1, 9]], [[10, 1, 10]]])("classic is competitive at %j", async (size) => {
    const level = await levelOf("classic", { size, seed: 501 });
    expectCompetitive(await secondOpinion(level, [0.25, 0.125]), level);
  });

  test("the arena meets the tournament preset, on two storeys", async () => {
    const level = await levelOf("arena", { size: [18, 2, 20], seed: 502 });
    const opinion = await secondOpinion(level, [0.25, 0.125]);
    expectTournament(opinion, level);
    expect(opinion.storeys).toBe(2);
  });
});

test("nothing stands in the way at the foot of the arena's stairs", async () => {
  const { kit } = await bundled("arena");
  const compiled = compileKit(kit);
  const { floors } = await deriveWalkability(compiled);
  const floorOf = (placement) => floors[compiled.variantOf(placement.module, placement)][0];
  for (const seed of [2, 4]) {
    const { placements } = await levelOf("arena", { seed });
    const flights = placements.filter(({ module }) => module === "stairs");
    expect(flights.length).toBeGreaterThan(0);
    for (const stairs of flights) {
      // Unturned, they climb from -z.
      const face = orientFace(5, stairs);
      const foot = placements.find(({ cell }) =>
        cell.every((at, axis) => at === stairs.cell[axis] + FACE_STEPS[face][axis]),
      );
      expect(leadsStraightOn(floorOf(stairs), face, floorOf(foot), kit.cellSize)).toBe(true);
    }
  }
});

test("names make no difference: renamed modules give the same level", async () => {
  const { kit, scene } = await bundled("classic");
  const names = new Map(kit.modules.map(({ name }, at) => [name, kit.modules.at(at - 1).name]));
  const renamed = {
    ...kit,
    modules: kit.modules.map((module) => ({ ...module, name: names.get(module.name) })),
  };
  const [plain, other] = [await generate(kit, scene), await generate(renamed, scene)];
  expect(other.ok).toBe(true);
  expect(other.level.placements).toEqual(
    plain.level.placements.map((placement) => ({ ...placement, module: names.get(placement.module) })),
  );
});

describe("requirements work together with", () => {
  test("a pinned spawn and objective", async () => {
    const constraints = [
      { type: "pin", cell: [4, 0, 0], tag: "spawn" },
      { type: "pin", cell: [2, 0, 5], tag: "objective" },
    ];
    const level = await levelOf("classic", { constraints });
    expect(cellsTagged(level, "spawn")).toContainEqual([4, 0, 0]);
    expect(cellsTagged(level, "objective")).toContainEqual([2, 0, 5]);
  });

  test("masked cells", async () => {
    const level = await levelOf("classic", {
      constraints: [{ type: "mask", area: { from: [3, 0, 3], to: [6, 0, 6] } }],
    });
    expect(level.placements).toHaveLength(84);
  });

  test("half-turn symmetry", async () => {
    const level = await levelOf("classic", { constraints: [{ type: "symmetry", kind: "half-turn" }] });
    const [[x, , z], other] = cellsTagged(level, "objective");
    expect(other).toEqual([9 - x, 0, 9 - z]);
  });

  test("more teams and objectives", async () => {
    const requirements = ["competitive", { type: "spawns", count: 4 }, { type: "objectives", count: 3 }];
    const level = await levelOf("classic", { size: [12, 1, 12], requirements });
    expect(["spawn", "objective"].map((tag) => cellsTagged(level, tag).length)).toEqual([4, 3]);
  });

  test("floors stacked above the one that is planned", async () => {
    const level = await levelOf("classic", { size: [6, 2, 6] });
    expect(cellsTagged(level, "objective").map(([, y]) => y)).toEqual([0, 0]);
  });
});

test("a spawn pinned in the middle is named as clashing with its requirement", async () => {
  const { kit, scene } = await bundled("classic");
  const result = await generate(kit, {
    ...scene,
    constraints: [{ type: "pin", cell: [5, 0, 5], tag: "spawn" }],
  });
  expect(result.status).toBe("impossible");
  expect(result.failure.message).toMatch(/\[5, 0, 5\] is pinned .* "spawn" stands in the first or last 25%/);
});

test("more rooms carve more of a dungeon", async () => {
  const { kit } = await bundled("dungeon");
  const carved = async (rooms) => {
    const level = await levelOf("dungeon", { layout: { rooms } });
    return level.placements.filter(({ module }) => module !== kit.modules[0].name).length;
  };
  expect(await carved(12)).toBeGreaterThan(1.5 * (await carved(0)));
});

test("a requirement that no plan meets is out of budget, never a level that passes", async () => {
  const { kit, scene } = await bundled("classic");
  const result = await generate(kit, {
    ...scene,
    requirements: ["competitive", { type: "walk", max: 6 }],
    layout: { tries: 20 },
  });
  expect(result).toMatchObject({ ok: false, status: "out-of-budget" });
  expect(result.failure.message).toMatch(/of 20 tries \("layout.tries"\), the floor plan missed "walk"/);
});
