import { Box3, Matrix4, Vector3 } from "three";
import { describe, expect, it } from "vitest";
import { loadKit } from "../../src/index.ts";
import { diskFiles } from "../../src/node/index.ts";
import { block, course, judge, PERSON, walkCapsule } from "../navigation/course.ts";
import { samplePath } from "./samples.ts";

const kits = await Promise.all(
  ["kaykit-dungeon", "kaykit-prototype"].map((name) =>
    loadKit(diskFiles, samplePath("downloads", name), { kind: "modules" }),
  ),
);
const SETTINGS = [
  {},
  { turns: 1, offset: [0.07, 0, 0.13] },
  { turns: 2, mirrored: true, offset: [-0.11, 0.03, -0.05] },
  { angle: 30 },
];

/** A model that is crossed along +x once it is turned, starting at x = 0 and centred on z = 0. */
function modelAcross(name, turns, isKept = () => true) {
  const { mesh } = kits.flatMap(({ modules }) => modules).find((module) => module.name === name);
  const turn = new Matrix4().makeRotationY((turns * Math.PI) / 2);
  const pointsOf = ({ positions }) =>
    Array.from({ length: positions.length / 3 }, (_, at) =>
      new Vector3().fromArray(positions, 3 * at).applyMatrix4(turn),
    );
  const { min, max } = new Box3().setFromPoints(mesh.flatMap(pointsOf));
  const start = new Vector3(min.x, 0, (min.z + max.z) / 2);
  const parts = mesh.filter(isKept).map((part) => ({
    ...part,
    positions: Float32Array.from(pointsOf(part).flatMap((point) => point.sub(start).toArray())),
  }));
  return { parts, length: max.x - min.x, width: max.z - min.z };
}

function climb(name, turns, height) {
  const { parts, length } = modelAcross(name, turns);
  const blocks = [block([-30, length], [-0.5, 0]), ...parts, block([length, 30], [-0.5, height])];
  return { blocks, length, after: height };
}

function doorway(name, isKept) {
  const { parts, length, width } = modelAcross(name, 1, isKept);
  const walls = [-1, 1].map((side) =>
    block(
      [0, length],
      [0, 4],
      [side * (width / 2 - 0.3), side * 30].sort((a, b) => a - b),
    ),
  );
  return { blocks: [block([-30, 30], [-0.5, 0]), ...parts, ...walls], length };
}

async function expectWalkable(barrier, agent) {
  for (const setting of SETTINGS) {
    const built = course(barrier, { ...setting, agent });
    const { path } = await judge(built);
    expect(path.obstacle?.message).toBeUndefined();
    expect(path.complete).toBe(true);
    expect(walkCapsule({ kit: built.kit, ...built.scene }, built.ends)).toBe(true);
  }
}

// The steps of both kits are 0.5 m high, and the last of the wooden ones 0.55 m.
describe.each([
  ["stairs", 3, 4],
  ["stairs_narrow", 3, 4],
  ["stairs_wide", 3, 4],
  ["stairs_walled", 3, 4],
  ["stairs_wall_left", 2, 4],
  ["stairs_wall_right", 0, 4],
  ["stairs_wood", 3, 4.05],
  ["stairs_wood_decorated", 3, 4.05],
  ["Primitive_Stairs", 2, 4],
  ["Primitive_Stairs_Half", 2, 2],
])("%s", (name, turns, height) => {
  it("is walked by an agent who climbs its highest step", () =>
    expectWalkable(climb(name, turns, height), { ...PERSON, climb: height > 4 ? 0.55 : 0.5 }));

  it("is too high for one who climbs 0.4 m, and the report says so", async () => {
    const { isPossible, path } = await judge(course(climb(name, turns, height)));
    expect(path.complete).toBe(false);
    expect(path.obstacle.message).toMatch(/is 0\.\d+ m high, and the agent climbs 0\.4 m/);
    expect(isPossible).toBe(false);
  });
});

it("walks up Primitive_Slope", () => expectWalkable(climb("Primitive_Slope", 2, 4), PERSON));

it.each([
  "wall_doorway_Tsplit",
  "wall_doorway_sides",
  "wall_open_scaffold",
  "Primitive_Doorway",
  "Wall_Doorway",
])("walks through %s", (name) => expectWalkable(doorway(name), PERSON));

it.each(["wall_doorway", "wall_doorway_scaffold"])("walks through %s only without its door", async (name) => {
  expect((await judge(course(doorway(name)))).isPossible).toBe(false);
  await expectWalkable(
    doorway(name, (part) => !part.name.endsWith("_door")),
    PERSON,
  );
});
