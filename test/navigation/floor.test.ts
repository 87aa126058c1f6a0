import { expect, test } from "vitest";
import { buildNavmesh, check } from "../../src/index.ts";
import { BARRIERS, block, course, judge } from "./course.ts";
import { handBuilt } from "./hand-built.ts";

const ground = block([-30, 30], [-0.5, 0]);

test.each([true, false])("a face that looks down is floor if it is double-sided: %s", async (doubleSided) => {
  const underside = ground.indices.slice(18, 24);
  const sheet = { ...ground, indices: underside, material: { ...ground.material, doubleSided } };
  expect((await judge(course({ blocks: [sheet], length: 0 }, { offset: [0, 0.5, 0] }))).isCertain).toBe(
    doubleSided,
  );
});

test("neither the hollow of a closed block nor its top is on the navmesh", async () => {
  const monument = block([-1.5, 1.5], [-0.2, 3], [-2, 0.5]);
  const { navmesh, isCertain } = await judge(course({ blocks: [ground, monument], length: 0 }));
  expect(isCertain).toBe(true);
  const corners = navmesh.polygons.flatMap(({ vertices }) => vertices);
  expect(corners.filter(([x, y, z]) => y > 0.2 || (Math.abs(x - 10) < 1.5 && z < 2.5))).toEqual([]);
});

test("a top that a ramp leads to is floor", async () => {
  const { navmesh } = await judge(course(BARRIERS.ramp({ slope: 40, height: 3 })));
  expect(Math.max(...navmesh.polygons.flatMap(({ vertices }) => vertices.map(([, y]) => y)))).toBeCloseTo(
    3,
    1,
  );
});

test("a room that is cut off is floor, and counts against reachable", async () => {
  const { kit, scene } = handBuilt(["S.#.."]);
  const { report } = await check(kit, { ...scene, requirements: [{ type: "reachable" }] });
  expect(report.requirements[0].measures.share).toBeCloseTo(0.5);
  expect(report.requirements[0].obstacles[0].message).toContain('"#" at [2, 0, 0]');
});

test("a sea that reaches kilometres beyond the level is cut only where the level is", async () => {
  const { kit, scene } = handBuilt(["S.O"]);
  const sea = block([-5000, 5000], [-9, -8], [-5000, 5000]);
  const modules = kit.modules.map((module) => ({ ...module, mesh: [...module.mesh, sea] }));
  const { report } = await check({ ...kit, modules }, scene);
  expect(report.paths).toMatchObject([{ complete: true }]);
});

test("only the tiles that have floor are built", async () => {
  const { kit, scene } = handBuilt([`S..O${"#".repeat(20)}`]);
  expect((await buildNavmesh({ kit, ...scene })).tiles.data).toHaveLength(1);
});
